import type { Feature } from './feature.ts'

export const backups: Feature = () => ({})
