import type { KeyObject } from 'node:crypto'
import { sha256 } from '../base/digest.ts'
import type { Journal } from '../store/journal.ts'
import type { Storage } from '../store/storage.ts'
import type { Store } from '../store/store.ts'
import type { Batch, Heads } from './batch.ts'
import { type FormerSelf, type Identity, isSignedWith } from './identity.ts'
import type { Members } from './members.ts'
import { isBatch } from './shapes.ts'

const PURPOSE = 'journal batch'
/** A page is merged in one transaction, which a waiting guest must not notice. */
const PAGE = { entries: 200, bytes: 256 * 1024 }
/** The modulus of an entry's check number. It is a prime, since most times end in zeros. */
const MARKS = 999_983

/** A batch refused as `gap` or `stranger` may be accepted once more has been merged. */
export type MergeOutcome = 'merged' | 'known' | 'gap' | 'stranger' | 'removed' | 'forged'

interface Row {
  first: number
  last: number
  digests: string
  signature: string
}

export function lastOf({ first, entries }: Batch): number {
  return first + entries.length - 1
}

function digestOf({ personal }: Batch['entries'][number]): string | null {
  return personal ? sha256(JSON.stringify([personal.salt, personal.subject, personal.data])) : null
}

function signedText({ origin, first, entries, digests }: Omit<Batch, 'signature'>): string {
  return JSON.stringify([
    origin,
    first,
    entries.map(({ hlc, tenant, type, body }) => [hlc, tenant, type, body]),
    digests,
  ])
}

export function seal(identity: Identity, first: number, entries: Batch['entries']): Batch {
  const unsigned = { origin: identity.id, first, entries, digests: entries.map(digestOf) }
  return { ...unsigned, signature: identity.sign(PURPOSE, signedText(unsigned)) }
}

/**
 * Packs journals into signed batches, and merges them. Other kiosks' signatures are kept, so any kiosk can fill
 * any gap.
 */
export class Batches {
  readonly #store: Store
  readonly #journal: Journal
  readonly #identity: Identity
  readonly #members: Members
  readonly #former: FormerSelf[]
  #foreign?: { heads: Map<string, number>; rollbacks: number }

  constructor({ store, journal }: Storage, identity: Identity, members: Members, former: FormerSelf[] = []) {
    this.#former = former
    this.#store = store
    this.#journal = journal
    this.#identity = identity
    this.#members = members
  }

  headOf(origin: string): number {
    if (origin === this.#journal.origin) return this.#journal.ownSeq()
    const { rollbacks } = this.#store
    if (this.#foreign?.rollbacks !== rollbacks) this.#foreign = { heads: new Map(), rollbacks }
    const { heads } = this.#foreign
    const sql = 'SELECT max(last) AS head FROM journal_batches WHERE origin = ?'
    const head =
      heads.get(origin) ??
      this.#store.get<{ head: number | null }>(sql, origin)?.head ??
      this.#formerSelf(origin)?.lastSeq ??
      0
    heads.set(origin, head)
    return head
  }

  heads(): Heads {
    return Object.fromEntries(this.#members.all().map(({ id }) => [id, this.headOf(id)]))
  }

  /** The heads of the journals from which this kiosk would still accept entries. */
  wanted(): Heads {
    const open = this.#members
      .all()
      .filter(
        ({ id, removal }) => id !== this.#journal.origin && this.headOf(id) < (removal?.lastSeq ?? Infinity),
      )
    return Object.fromEntries(open.map(({ id }) => [id, this.headOf(id)]))
  }

  /** Whether `theirs` has entries that are missing here, also in the journal of an unknown kiosk. */
  lacks(theirs: Heads): boolean {
    return Object.entries(theirs).some(
      ([origin, head]) =>
        origin !== this.#journal.origin &&
        Math.min(head, this.#members.find(origin)?.removal?.lastSeq ?? head) > this.headOf(origin),
    )
  }

  marks(heads: Heads): Heads {
    return Object.fromEntries(Object.entries(heads).map(([id, head]) => [id, this.#markOf(id, head)]))
  }

  /** Whether another kiosk holds, in this one's name, an entry that was not written here. */
  isForked(heads: Heads, marks: Heads = {}): boolean {
    const { origin } = this.#journal
    const [head = 0, mark] = [heads[origin], marks[origin]]
    return head > this.headOf(origin) || (mark !== undefined && mark !== this.#markOf(origin, head))
  }

  /** The next page of what follows these heads. Journals that they do not name are left out. */
  after(heads: Heads, entries = PAGE.entries): Batch[] {
    const page: Batch[] = []
    const room = { ...PAGE, entries }
    const named = Object.entries(heads).filter(([origin]) => this.#members.find(origin))
    // The shortest gap first, so that one kiosk's import holds up no other's entries.
    const gap = ([origin, theirs]: [string, number]): number => this.headOf(origin) - theirs
    for (const [origin, theirs] of named.sort((a, b) => gap(a) - gap(b))) {
      for (let seq = theirs; seq < this.headOf(origin) && room.entries > 0 && room.bytes > 0;) {
        const batch = this.#next(origin, seq, room)
        if (!batch) break
        page.push(batch)
        room.entries -= batch.entries.length
        room.bytes -= this.#journal.bytesOf(origin, batch.first, lastOf(batch))
        seq = lastOf(batch)
      }
    }
    return page
  }

  /** Merges, in one transaction, the batches that are genuine and leave no gap. */
  take(batches: Batch[]): MergeOutcome[] {
    const sound = batches.map((batch) => (isBatch(batch) ? batch : undefined))
    const takeAll = (): MergeOutcome[] => sound.map((batch) => (batch ? this.#takeOne(batch) : 'forged'))
    return sound.some((batch) => batch && this.#followsOn(batch)) ? this.#journal.merging(takeAll) : takeAll()
  }

  #markOf(origin: string, seq: number): number {
    return (this.#journal.hlcOf(origin, seq) ?? 0) % MARKS
  }

  #followsOn(batch: Batch): boolean {
    if (!this.#members.find(batch.origin)) return false
    const head = this.headOf(batch.origin)
    return batch.first <= head + 1 && lastOf(batch) > head
  }

  #isKnown(batch: Batch): boolean {
    return !!this.#members.find(batch.origin) && lastOf(batch) <= this.headOf(batch.origin)
  }

  #takeOne(batch: Batch): MergeOutcome {
    const { origin, first, entries, digests, signature } = batch
    const member = this.#members.find(origin)
    if (!member) return 'stranger'
    if (this.#isKnown(batch)) return 'known'
    const [head, last] = [this.headOf(origin), lastOf(batch)]
    if (last > (member.removal?.lastSeq ?? Infinity)) return 'removed'
    const isSignedBy = (key: KeyObject): boolean => isSignedWith(key, PURPOSE, signedText(batch), signature)
    const isGenuine =
      origin !== this.#journal.origin &&
      (isSignedBy(member.key) || this.#members.heirsKeys(origin, last).some(isSignedBy)) &&
      entries.every((entry, index) => !entry.personal || digestOf(entry) === digests[index])
    if (!isGenuine) return 'forged'
    if (first > head + 1) return 'gap'
    this.#journal.merge(
      entries.map((entry, index) => ({ ...entry, origin, seq: first + index })).slice(head + 1 - first),
    )
    this.#store.run(
      'INSERT INTO journal_batches VALUES (?, ?, ?, ?, ?)',
      origin,
      last,
      first,
      JSON.stringify(digests),
      signature,
    )
    this.#foreign?.heads.set(origin, last)
    return 'merged'
  }

  #formerSelf(origin: string): FormerSelf | undefined {
    return this.#former.find(({ id }) => id === origin)
  }

  #next(origin: string, after: number, room: typeof PAGE): Batch | undefined {
    if (origin === this.#journal.origin) return this.#seal(this.#identity, after, room)
    const former = this.#formerSelf(origin)
    if (!former || after >= former.lastSeq) return this.#kept(origin, after)
    const entries = Math.min(room.entries, former.lastSeq - after)
    return this.#seal(former.identity, after, { ...room, entries })
  }

  // A batch is signed each time it is sent, so that writing an entry needs no signature and sending it needs no commit.
  #seal(identity: Identity, after: number, room: typeof PAGE): Batch {
    const origin = identity.id
    let count = room.entries
    while (count > 1 && this.#journal.bytesOf(origin, after + 1, after + count) > room.bytes) count >>= 1
    return seal(identity, after + 1, this.#read(origin, after, count))
  }

  #kept(origin: string, after: number): Batch | undefined {
    const sql = 'SELECT * FROM journal_batches WHERE origin = ? AND last > ? ORDER BY last LIMIT 1'
    const row = this.#store.get<Row>(sql, origin, after)
    if (!row) return undefined
    const digests = JSON.parse(row.digests) as Batch['digests']
    const entries = this.#read(origin, row.first - 1, row.last - row.first + 1).map((entry, index) =>
      digests[index] ? entry : { ...entry, personal: undefined },
    )
    return { origin, first: row.first, entries, digests, signature: row.signature }
  }

  #read(origin: string, after: number, count: number): Batch['entries'] {
    return this.#journal.read(origin, after, count).map(({ origin, seq, ...entry }) => entry)
  }
}
