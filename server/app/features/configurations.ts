import type { Feature } from './feature.ts'

export const configurations: Feature = () => ({})
