import type { Feature } from './feature.ts'

export const updates: Feature = () => ({})
