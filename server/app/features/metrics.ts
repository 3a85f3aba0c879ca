import type { Feature } from './feature.ts'

export const metrics: Feature = () => ({})
