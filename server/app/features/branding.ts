import type { Feature } from './feature.ts'

export const branding: Feature = () => ({})
