import type { AccessParts } from '../access/index.ts'
import { Signal } from '../base/signal.ts'
import type { CredentialParts } from '../credentials/index.ts'
import type { EventParts } from '../events/index.ts'
import type { Basics, FeatureWith } from '../feature/feature.ts'
import type { FleetParts } from '../fleet/index.ts'
import type { IssuerParts } from '../issuer/index.ts'
import type { CredentialSource } from '../issuer/source.ts'
import type { StatusParts } from '../status/index.ts'
import { CodeReader } from './code-reader.ts'
import { CodeSignatures } from './code-signatures.ts'
import { GuestList } from './guest-list.ts'
import type { Knowledge } from './knowledge.ts'
import { Notes } from './notes.ts'
import { Parties } from './parties.ts'
import { passChecks } from './pass-checks.ts'
import { passCredentials } from './pass-credential.ts'
import { PassExtras } from './pass-extras.ts'
import { PassStates } from './pass-states.ts'
import { Passes } from './passes.ts'
import { Refunds } from './refunds.ts'
import { LostSignatures } from './removal/lost-signatures.ts'
import { passRoutes } from './routes.ts'
import { walletClockOf } from './wallet-clock.ts'
import { Wrappings } from './wrappings.ts'

export interface PassParts {
  guestList: GuestList
  passExtras: PassExtras
  parties: Parties
  /**
   * Emits a pass's id inside the transaction, after any computer's change to its details, order, fields or lists, and
   * after its erasure. Fields can arrive before their pass.
   */
  passChanging: Signal<string>
  passStates: PassStates
  refunds: Refunds
  codeSignatures: CodeSignatures
  codeReader: CodeReader
  wrappings: Wrappings
  notes: Notes
  passes: Passes
  lostSignatures: LostSignatures
  passSource: CredentialSource
  passChecks: ReturnType<typeof passChecks>
}

interface Needs
  extends Basics, AccessParts, CredentialParts, FleetParts, StatusParts, IssuerParts, EventParts {
  /** What is known here of a pass's entries. */
  knowledgeOf: (tenant: string, passId: string) => Knowledge
}

/** Guests, their passes and the codes that stand for them. */
export function openPasses(needs: Needs): FeatureWith<PassParts> {
  const passChanging = new Signal<string>()
  // Made first, so that an erased guest's fields are gone when the guest list announces the erasure.
  const passExtras = new PassExtras(needs, passChanging)
  const guestList = new GuestList(needs, passChanging)
  const parties = new Parties(needs.store, passExtras)
  const passStates = new PassStates(needs, needs.ownLists, needs.knowledgeOf)
  const refunds = new Refunds(needs, passStates)
  const lostSignatures = new LostSignatures({ ...needs, passStates })
  const codeSignatures = new CodeSignatures(needs.keyring, lostSignatures)
  const below = { ...needs, guestList, passExtras, parties, passStates, refunds, codeSignatures }
  const wrappings = new Wrappings(needs)
  const parts = {
    guestList,
    passExtras,
    parties,
    passChanging,
    passStates,
    refunds,
    codeSignatures,
    lostSignatures,
    wrappings,
    codeReader: new CodeReader({ ...below, wrappings, walletClock: () => walletClockOf(needs) }),
    notes: new Notes(needs),
    passes: new Passes(below),
    passSource: passCredentials(below),
    passChecks: passChecks(below),
  }
  return { parts, routes: (scope) => passRoutes(scope, { ...needs, ...parts }) }
}
