import type { HeldReason } from '../../shared/door/phones.ts'
import { Deed } from '../../shared/phone/deeds.ts'
import type { Recorder } from '../store/journal.ts'
import type { Storage } from '../store/storage.ts'
import { idFrom } from './phones.ts'

/** A lost phone can still hand in, and must not fill the disk. Beyond these, it keeps its deeds. */
export const MAX_HELD = { deeds: 5000, bytes: 10_000_000 }

type Raw = { id: string } & Record<string, unknown>

interface Logged {
  id: string
  phoneId: string
  at: number
  why: HeldReason
  /** The deed without its personal parts. */
  deed: object
  subject: string
}

export interface Held extends Pick<Logged, 'id' | 'at' | 'why'> {
  /** Undefined if this version cannot read it. */
  deed?: Deed
}

const WAITING = 'FROM held_deeds WHERE phone_id = ? AND id NOT IN (SELECT id FROM settled_deeds)'

/** Anything in a deed that cannot be read may be personal. */
function split(raw: Raw): { deed: object; said?: object } {
  const deed = Deed.safeParse(raw).data
  if (!deed) return { deed: {}, said: raw }
  if (deed.kind !== 'verdict') return { deed }
  const { remark, taken, ...plain } = deed
  return { deed: plain, said: remark || taken ? { remark, taken } : undefined }
}

/** Deeds that wait for an admin. They are journaled, so that any computer can accept them. */
export class HeldDeeds {
  readonly #storage: Storage
  readonly #hold: Recorder<Logged, object>
  readonly #settle: Recorder<{ id: string }>

  constructor(storage: Storage) {
    this.#storage = storage
    const { store, journal } = storage
    this.#hold = journal.define('deed.held', ({ tenant, body, personal }, stamp) => {
      const { id, phoneId, at, why, deed, subject } = body
      store.run('DELETE FROM held_deeds WHERE id = ? AND stamp > ?', id, stamp)
      store.run(
        'INSERT OR IGNORE INTO held_deeds VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)',
        ...[id, tenant, phoneId, stamp, at, why, JSON.stringify(deed), subject],
        personal ? JSON.stringify(personal.data) : null,
      )
    })
    this.#settle = journal.define('deed.settled', ({ body }) =>
      store.run('INSERT OR IGNORE INTO settled_deeds VALUES (?)', body.id),
    )
    journal.erasing.listen((subject) =>
      store.run('UPDATE held_deeds SET said = NULL WHERE subject = ?', subject),
    )
  }

  /** Also true once it has been accepted or discarded. */
  has(phoneId: string, deedId: string): boolean {
    return !!this.#storage.store.get('SELECT 1 FROM held_deeds WHERE id = ?', idFrom('held', phoneId, deedId))
  }

  /** Returns false if too much of this phone's is waiting. */
  hold(tenant: string, phoneId: string, raw: Raw, at: number, why: HeldReason): boolean {
    const sql = `SELECT count(*) >= ? OR total(octet_length(deed)) + total(octet_length(said)) >= ? AS isFull ${WAITING}`
    if (this.#storage.store.get<{ isFull: number }>(sql, MAX_HELD.deeds, MAX_HELD.bytes, phoneId)?.isFull)
      return false
    const id = idFrom('held', phoneId, raw.id)
    const subject = typeof raw.passId === 'string' ? raw.passId.slice(0, 100) : id
    const { deed, said } = split(raw)
    this.#hold(tenant, { id, phoneId, at, why, deed, subject }, said && { subject, data: said })
    return true
  }

  count(phoneId: string): number {
    return (
      this.#storage.store.get<{ count: number }>(`SELECT count(*) AS count ${WAITING}`, phoneId)?.count ?? 0
    )
  }

  /** Oldest first. With `ids`, only those. */
  waiting(phoneId: string, limit: number, ids?: string[]): Held[] {
    const among = ids ? JSON.stringify(ids) : null
    return this.#storage.store
      .all<Omit<Held, 'deed'> & { deed: string; said: string | null }>(
        `SELECT id, at, why, deed, said ${WAITING} AND (? IS NULL OR id IN (SELECT value FROM json_each(?)))
         ORDER BY stamp LIMIT ?`,
        ...[phoneId, among, among, limit],
      )
      .map(({ deed, said, ...held }) => {
        const whole: unknown = Object.assign(JSON.parse(deed), JSON.parse(said ?? '{}'))
        return { ...held, deed: Deed.safeParse(whole).data }
      })
  }

  /** Personal parts that belong to no guest go with it. */
  settle(tenant: string, id: string): void {
    const { store, journal } = this.#storage
    store.transaction(() => {
      this.#settle(tenant, { id })
      if (store.get('SELECT 1 FROM held_deeds WHERE subject = ? AND said IS NOT NULL', id))
        journal.erase(tenant, [id])
    })
  }
}
