import type { Feature } from './feature.ts'

export const talao: Feature = () => ({})
