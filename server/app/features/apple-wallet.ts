import type { Feature } from './feature.ts'

export const appleWallet: Feature = () => ({})
