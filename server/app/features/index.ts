import type { Feature } from './feature.ts'
import { devices } from './devices.ts'
import { printing } from './printing.ts'
import { appleWallet } from './apple-wallet.ts'
import { mail } from './mail.ts'
import { imports } from './imports.ts'
import { staff } from './staff.ts'
import { branding } from './branding.ts'
import { reports } from './reports.ts'
import { keptLists } from './kept-lists.ts'
import { credentialLocks } from './credential-locks.ts'

export const FEATURES: Feature[] = [
  devices,
  printing,
  appleWallet,
  mail,
  imports,
  staff,
  branding,
  reports,
  keptLists,
  credentialLocks,
]
