import type { Feature } from './feature.ts'

export const presentationDrafts: Feature = () => ({})
