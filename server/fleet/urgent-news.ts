import { z } from 'zod'
import { MAIN_TENANT } from '../../shared/access/access.ts'
import { SECOND } from '../../shared/base/clock.ts'
import { PassFate } from '../../shared/fleet/fleet.ts'
import { PassStatus } from '../../shared/passes/passes.ts'
import { URGENT_TYPES, type UrgentEntry } from '../store/early-entries.ts'
import type { Storage } from '../store/storage.ts'
import type { Heads } from './batch.ts'
import type { Batches } from './batches.ts'
import type { Members, Removal } from './members.ts'
import type { Transport } from './transport.ts'

export const URGENT = 'urgent'
const ASK_TIMEOUT = 5 * SECOND
/** More urgent entries than this at once come from an import, which must not delay a desk's revocation. */
const MAX_SENT = 20
const MAX_ANSWERED = 200

const text = z.string()
const count = z.int().nonnegative()
const place = z.object({ origin: text, seq: count, hlc: count, tenant: text })
const shaped = (type: string, body: z.ZodRawShape): z.ZodType<UrgentEntry> =>
  place.extend({ type: z.literal(type), body: z.object(body) })

/**
 * Doors read these entries with no projector to reject a bad one, so they are checked here. Their other fields
 * arrive with the journal.
 */
const Urgent = z.union([
  shaped('pass.status', { id: text, status: PassStatus }),
  shaped('pass.reissued', { id: text, generation: count }),
  shaped('credential.status', { entries: z.array(z.object({ listId: text, idx: count })), status: count }),
  shaped('kiosk.removed', { kiosk: text, at: count, passes: PassFate, lastSeq: count }),
])

function sound(entries: unknown): UrgentEntry[] {
  return Array.isArray(entries) ? entries.flatMap((entry) => Urgent.safeParse(entry).data ?? []) : []
}

function isFinalStop({ type, body }: UrgentEntry): boolean {
  return (
    type === 'pass.reissued' ||
    (type === 'pass.status' && (body as { status: PassStatus }).status === 'revoked')
  )
}

interface Parts extends Storage {
  members: Members
  batches: Batches
  transports: Set<Transport>
}

/**
 * Sends entries that stop a pass ahead of any backlog. Each is sent as it is written, and a kiosk that missed it asks.
 * They need no signature: they come from a member, and any member may stop any pass.
 */
export class UrgentNews {
  readonly #parts: Parts
  readonly #unsent: UrgentEntry[] = []
  /** By kiosk: the heads up to which it has been asked. */
  readonly #asked = new Map<string, Heads>()
  readonly #asking = new Set<string>()

  constructor(parts: Parts) {
    this.#parts = parts
  }

  /** Call inside the transaction that writes an entry of this kiosk's own. */
  written(entry: UrgentEntry): void {
    if (!URGENT_TYPES.includes(entry.type)) return
    this.#parts.store.afterCommit(() => this.#unsent.push(entry) === 1 && queueMicrotask(() => this.#send()))
  }

  /** The last urgent entry of each journal that has one. */
  heads(): Heads {
    const { members, journal } = this.#parts
    const last = members.all().flatMap(({ id }) => journal.early.newest(id, 0, 1))
    return Object.fromEntries(last.map(({ origin, seq }) => [origin, seq]))
  }

  after(heads: Heads): UrgentEntry[] {
    const { early } = this.#parts.journal
    return sound(Object.entries(heads).flatMap(([origin, seq]) => early.newest(origin, seq, MAX_ANSWERED)))
  }

  take(transport: Transport, from: string, entries: unknown): void {
    const { store, journal, batches } = this.#parts
    const passOn = (urgent: UrgentEntry[]): void => {
      if (transport.passOn && urgent.length > 0) transport.append({ urgent })
    }
    const foreign = sound(entries).filter(({ origin }) => origin !== journal.origin)
    const early = foreign.filter(({ origin, seq }) => seq > batches.headOf(origin))
    if (early.length === 0) return
    // They are passed on first, so that a slow or full disk here does not keep them from the others.
    passOn(early.filter(({ origin }) => origin === from))
    for (const { hlc } of early) journal.observe(hlc)
    const kept = store.transaction(() => early.filter((entry) => journal.early.keep(entry)))
    passOn(kept.filter(({ origin }) => origin !== from))
  }

  /** Fetches the urgent entries that a sign of life shows to be missing here. Rejects if that kiosk does not answer. */
  async fetchMissed(transport: Transport, from: string, theirs: Heads): Promise<void> {
    const { batches } = this.#parts
    const asked = this.#asked.get(from) ?? {}
    const missed = Object.entries(theirs).flatMap(([origin, last]) => {
      const had = Math.max(asked[origin] ?? 0, batches.headOf(origin))
      return last > had ? [[origin, had] as const] : []
    })
    if (missed.length === 0 || this.#asking.has(from)) return
    this.#asking.add(from)
    try {
      this.take(transport, from, await transport.relay(from, URGENT, Object.fromEntries(missed), ASK_TIMEOUT))
      this.#asked.set(from, theirs)
    } finally {
      this.#asking.delete(from)
    }
  }

  /**
   * Copies two kinds of urgent entry into this kiosk's own journal: a removal, which has too many effects to wait for
   * its journal, and the final stops of a kiosk that went before its journal arrived. Both hold whoever writes them.
   */
  repeatFinal(): void {
    const { store, journal, members, batches } = this.#parts
    for (const { body } of journal.early.of<Removal>(MAIN_TENANT, 'kiosk.removed'))
      if (members.isActive(body.kiosk))
        members.remove({ ...body, lastSeq: Math.max(body.lastSeq, batches.headOf(body.kiosk)) })
    const gone = members.all().filter(({ id, removal }) => removal ?? members.heirOf(id))
    for (const entry of gone.flatMap(({ id }) => journal.early.from(id)).filter(isFinalStop))
      store.transaction(() => {
        journal.early.drop(entry)
        journal.write(entry.type, entry.tenant, entry.body)
      })
  }

  #send(): void {
    const entries = this.#unsent.splice(0)
    if (entries.length > MAX_SENT) return
    for (const transport of this.#parts.transports) transport.append({ urgent: sound(entries) })
  }
}
