import type { Feature } from './feature.ts'

export const tenants: Feature = () => ({})
