import { anomalies } from './anomalies.ts'
import { apiDocs } from './api-docs.ts'
import { appleWallet } from './apple-wallet.ts'
import { applications } from './applications.ts'
import { backups } from './backups.ts'
import { branding } from './branding.ts'
import { configurations } from './configurations.ts'
import { credentialDoors } from './credential-locks.ts'
import { devices } from './devices.ts'
import { doctor } from './doctor.ts'
import type { Feature } from './feature.ts'
import { fleetFile } from './fleet-file.ts'
import { https } from './https.ts'
import { imports } from './imports.ts'
import { issuanceDrafts } from './issuance-drafts.ts'
import { keptLists } from './kept-lists.ts'
import { keys } from './keys.ts'
import { kiosks } from './kiosks.ts'
import { linkedData } from './linked-data.ts'
import { lostKiosks } from './lost-kiosks.ts'
import { mail } from './mail.ts'
import { metrics } from './metrics.ts'
import { nats } from './nats.ts'
import { offers } from './offers.ts'
import { presentationDrafts } from './presentation-drafts.ts'
import { presentations } from './presentations.ts'
import { printing } from './printing.ts'
import { pruning } from './pruning.ts'
import { relay } from './relay.ts'
import { reports } from './reports.ts'
import { samples } from './samples.ts'
import { staff } from './staff.ts'
import { talao } from './talao.ts'
import { tenants } from './tenants.ts'
import { webhooks } from './webhooks.ts'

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
