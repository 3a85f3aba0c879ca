import { holderIn } from '../../../shared/members/holder.ts'
import type { MemberImport } from '../../../shared/members/members.ts'
import { newId } from '../../base/random.ts'
import type { Row } from '../../guest-lists/file/table.ts'
import { type Details, detailsOf, memberIdOf, type MemberRow } from '../register.ts'
import { type MemberRows, Skipped } from './rows.ts'

const SAMPLE = 5
const MAX_SKIPPED = 100
const SLICE = 100

export type Known = Pick<MemberRow, 'id' | 'number' | 'email'> & { claims: string | null }

export interface Change {
  id: string
  isNew: boolean
  details: Details
}

/** Compares a list's rows with a design's members. */
export class Plan {
  readonly report: Pick<MemberImport, 'counts' | 'sample' | 'skipped'> = {
    counts: { new: 0, updated: 0, unchanged: 0, skipped: 0 },
    sample: [],
    skipped: [],
  }
  readonly #rows: MemberRows
  readonly #idOf: (key: string) => string
  readonly #byId = new Map<string, Known>()
  readonly #byKey = new Map<string, Known>()
  readonly #byNumber = new Map<string, Known>()
  readonly #seen = new Set<string>()
  readonly #changes: string[] = []

  constructor(rows: MemberRows, known: Iterable<Known>, tenant: string, designId: string) {
    this.#rows = rows
    this.#idOf = (key) => memberIdOf(tenant, designId, key)
    for (const member of known) {
      this.#byId.set(member.id, member)
      const key = member.claims && rows.keyOf(detailsOf({ ...member, claims: member.claims }))
      if (key) this.#byKey.set(key, member)
      if (member.number) this.#byNumber.set(member.number, member)
    }
  }

  add(row: Row): void {
    const { counts, skipped } = this.report
    try {
      counts[this.#place(this.#rows.read(row))]++
    } catch (error) {
      if (!(error instanceof Skipped)) throw error
      if (counts.skipped++ < MAX_SKIPPED) skipped.push({ row: row.number, reason: error.reason })
    }
  }

  /** Lists of changes as JSON, which crosses between threads much faster than objects do. */
  slices(): string[] {
    return Array.from(
      { length: Math.ceil(this.#changes.length / SLICE) },
      (_, at) => `[${this.#changes.slice(at * SLICE, (at + 1) * SLICE).join()}]`,
    )
  }

  #place(said: Details): 'new' | 'updated' | 'unchanged' {
    const key = this.#rows.keyOf(said)
    if (!key) throw new Skipped('no_key')
    const { number } = holderIn(said.claims)
    const derived = this.#idOf(number ?? key)
    const alike = [this.#byNumber.get(number ?? ''), this.#byKey.get(key), this.#byId.get(derived)]
    // Another member number is another member, whatever else is alike.
    const member = alike.find((one) => one && (!number || !one.number || one.number === number))
    if (member?.claims === null) throw new Skipped('erased')
    if (!member && this.#rows.lacksName(said)) throw new Skipped('no_name')
    const id = member?.id ?? (this.#byId.has(derived) ? newId() : derived)
    // Doors would take two members with one number for one guest.
    const marks = number ? [id, `#${number}`] : [id]
    if (marks.some((mark) => this.#seen.has(mark))) throw new Skipped('twice')
    const before = member && detailsOf({ ...member, claims: member.claims })
    const details = this.#rows.merged(said, before)
    for (const mark of marks) this.#seen.add(mark)
    if (this.report.sample.length < SAMPLE) this.report.sample.push(details)
    if (before && JSON.stringify(this.#rows.merged(before, before)) === JSON.stringify(details))
      return 'unchanged'
    this.#changes.push(JSON.stringify({ id, isNew: !member, details } satisfies Change))
    return member ? 'updated' : 'new'
  }
}
