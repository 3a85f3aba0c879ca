import type { Feature } from './feature.ts'

export const printing: Feature = () => ({})
