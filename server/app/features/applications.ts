import type { Feature } from './feature.ts'

export const applications: Feature = () => ({})
