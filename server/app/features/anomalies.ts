import type { Feature } from './feature.ts'

export const anomalies: Feature = () => ({})
