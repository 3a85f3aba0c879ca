import type { Feature } from './feature.ts'

export const fleetFile: Feature = () => ({})
