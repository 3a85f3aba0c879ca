import type { Feature } from './feature.ts'
import { devices } from './devices.ts'
import { printing } from './printing.ts'
import { appleWallet } from './apple-wallet.ts'
import { mail } from './mail.ts'

export const FEATURES: Feature[] = [devices, printing, appleWallet, mail]
