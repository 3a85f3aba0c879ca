import type { Feature } from './feature.ts'

export const linkedData: Feature = () => ({})
