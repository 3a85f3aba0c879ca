import type { Feature } from './feature.ts'

export const apiDocs: Feature = () => ({})
