import type { Feature } from './feature.ts'

export const https: Feature = () => ({})
