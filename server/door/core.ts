import type { AccessParts } from '../access/index.ts'
import type { CredentialParts } from '../credentials/index.ts'
import type { EventParts } from '../events/index.ts'
import type { ExchangeParts } from '../exchanges/index.ts'
import type { Basics } from '../feature/feature.ts'
import type { FleetParts } from '../fleet/index.ts'
import type { IssuerParts } from '../issuer/index.ts'
import type { ListParts } from '../lists/index.ts'
import type { PassParts } from '../passes/index.ts'
import type { StatusParts } from '../status/index.ts'
import type { VerifierParts } from '../verifier/index.ts'
import type { WebhookParts } from '../webhooks/index.ts'
import type { DoorParts } from './index.ts'

/** The parts that a door cannot do without. A feature that is built on top of them takes these. */
export type Core = Basics &
  AccessParts &
  CredentialParts &
  FleetParts &
  StatusParts &
  WebhookParts &
  ExchangeParts &
  VerifierParts &
  IssuerParts &
  EventParts &
  PassParts &
  ListParts &
  DoorParts
