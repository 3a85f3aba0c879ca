import type { Feature } from './feature.ts'

export const issuanceDrafts: Feature = () => ({})
