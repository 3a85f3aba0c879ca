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
import { credentialDoors } from './credential-locks.ts'
import { keys } from './keys.ts'
import { tenants } from './tenants.ts'
import { apiDocs } from './api-docs.ts'
import { configurations } from './configurations.ts'
import { webhooks } from './webhooks.ts'
import { presentations } from './presentations.ts'
import { offers } from './offers.ts'
import { pruning } from './pruning.ts'
import { nats } from './nats.ts'
import { fleetFile } from './fleet-file.ts'
import { anomalies } from './anomalies.ts'
import { https } from './https.ts'
import { relay } from './relay.ts'
import { lostKiosks } from './lost-kiosks.ts'
import { kiosks } from './kiosks.ts'
import { linkedData } from './linked-data.ts'
import { issuanceDrafts } from './issuance-drafts.ts'
import { presentationDrafts } from './presentation-drafts.ts'
import { talao } from './talao.ts'
import { applications } from './applications.ts'
import { backups } from './backups.ts'
import { doctor } from './doctor.ts'
import { metrics } from './metrics.ts'
import { samples } from './samples.ts'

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
  credentialDoors,
  keys,
  tenants,
  apiDocs,
  configurations,
  webhooks,
  presentations,
  offers,
  pruning,
  nats,
  fleetFile,
  lostKiosks,
  anomalies,
  https,
  relay,
  kiosks,
  linkedData,
  issuanceDrafts,
  presentationDrafts,
  talao,
  samples,
  applications,
  backups,
  doctor,
  metrics,
]
