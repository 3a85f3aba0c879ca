import type { Feature } from './feature.ts'

export const imports: Feature = () => ({})
