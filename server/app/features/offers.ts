import type { Feature } from './feature.ts'

export const offers: Feature = () => ({})
