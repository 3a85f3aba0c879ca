import type { Feature } from './feature.ts'

export const keys: Feature = () => ({})
