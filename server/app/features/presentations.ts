import type { Feature } from './feature.ts'

export const presentations: Feature = () => ({})
