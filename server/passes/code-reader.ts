import type { Clock } from '../../shared/base/clock.ts'
import { type CodeSources, type ReadCode, readCode, type Typed } from '../../shared/codes/read-code.ts'
import type { Reading } from '../../shared/codes/readings.ts'
import type { WalletClock } from '../../shared/codes/signed-code.ts'
import type { Events } from '../events/events.ts'
import type { CodeSignatures } from './code-signatures.ts'
import { factsOf, type GuestList } from './guest-list.ts'
import type { Wrappings } from './wrappings.ts'

interface Parts {
  clock: Clock
  events: Events
  guestList: GuestList
  wrappings: Wrappings
  codeSignatures: CodeSignatures
  walletClock: () => WalletClock
}

/** Reads codes with this computer's keys and guest lists. */
export class CodeReader {
  readonly #parts: Parts

  constructor(parts: Parts) {
    this.#parts = parts
  }

  /** Where two events use one barcode, the first of `eventIds` that has it is meant. */
  read(tenant: string, typed: Typed, eventIds: string[] = []): ReadCode {
    const { clock, events, guestList, wrappings, codeSignatures, walletClock } = this.#parts
    const sources: CodeSources = {
      eventIds,
      signers: () => codeSignatures.signersOf(tenant),
      time: () => ({ now: clock(), walletClock: walletClock() }),
      withTicket(code) {
        const pass = guestList.withTicket(tenant, eventIds, code)
        return pass && factsOf(pass, pass.barcodeGeneration)
      },
      taughtWrappings: () =>
        eventIds.flatMap((id) => {
          const event = events.findShared(tenant, id)
          return event ? wrappings.of(tenant, event) : []
        }),
    }
    return readCode(sources, typed)
  }

  inspect(tenant: string, typed: Typed): Reading {
    const { facts, ...reading } = this.read(tenant, typed)
    if (!facts) return reading
    const { name = '', tier } = this.#parts.guestList.find(tenant, facts.passId) ?? {}
    return { ...reading, pass: { id: facts.passId, eventId: facts.eventId, name, tier } }
  }
}
