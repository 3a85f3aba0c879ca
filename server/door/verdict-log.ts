import type { Verdict } from '../../shared/verdict.ts'
import { toIso } from '../base/clock.ts'
import { Signal } from '../base/signal.ts'
import type { GuestList } from '../passes/guest-list.ts'
import type { Knowledge } from '../passes/knowledge.ts'
import type { PassAct } from '../passes/pass-states.ts'
import type { ListEntry } from '../status/kept/credential-status.ts'
import { ORIGIN_IN_SQL, type Recorder } from '../store/journal.ts'
import type { Storage } from '../store/storage.ts'
import type { Store } from '../store/store.ts'
import type { Allowance } from './decide.ts'
import { HeadCounts } from './head-counts.ts'
import type { Passage } from './passages.ts'

/** What a door went by when it admitted, so that the admit can be weighed against what it did not know. */
export interface Basis {
  knew: Knowledge
  allowance?: Allowance
  /** Of the carrier. A name picked at the desk has none. */
  generation?: number
  /** What kiosks with wrong clocks called this day, where entries count by the day. */
  otherDays?: string[]
}

/** A verdict as it is journaled. It names the pass and not the guest, so it holds no personal data. */
export interface LoggedVerdict extends Omit<
  Verdict,
  'at' | 'pass' | 'remark' | 'undone' | 'note' | 'holderName'
> {
  at: number
  eventId: string
  area: string
  day: string
  passId?: string
  scanId?: string
  /** The entries of other issuers' status lists that were consulted. */
  relied?: ListEntry[]
  basis?: Basis
}

interface Undoing {
  verdictId: string
  eventId: string
  passId: string
  at: number
  by: string
}

type Row = Pick<LoggedVerdict, 'id' | 'at' | 'decision' | 'reason' | 'direction' | 'area' | 'day'> & {
  lock_id: string
  event_id: string
  pass_id: string | null
  look: number
  remark: string | null
  details: string
  undone_at: number | null
  undone_by: string
}

const SELECT = `SELECT verdicts.*, undone.at AS undone_at, undone.by AS undone_by
  FROM verdicts LEFT JOIN undone_verdicts AS undone USING (id)`

const LAST_ACTS = `SELECT max(stamp) AS stamp FROM (
    SELECT stamp FROM verdicts WHERE pass_id = @passId AND decision = 'admit' AND tenant = @tenant AND NOT look
    UNION ALL SELECT stamp FROM pass_stops WHERE pass_id = @passId AND tenant = @tenant
  ) WHERE ${ORIGIN_IN_SQL} <> @self GROUP BY ${ORIGIN_IN_SQL}`

const UNDONE = `SELECT id FROM verdicts CROSS JOIN undone_verdicts USING (id)
  WHERE pass_id = ? AND decision = 'admit' AND tenant = ?`

export class VerdictLog {
  /** The personal part is an override's remark. */
  readonly record: Recorder<LoggedVerdict, string>
  readonly undo: Recorder<Undoing>
  /** Emits the id of any kiosk's verdict on a pass, once it is on disk here. */
  readonly logged = new Signal<string>()
  /** These emit inside the transaction that writes any kiosk's entry or exit, or the undoing of one. */
  readonly admitting = new Signal<PassAct>()
  readonly undoing = new Signal<PassAct>()
  readonly headCounts: HeadCounts
  readonly #store: Store
  readonly #self: string
  readonly #guestList: GuestList

  constructor({ store, journal }: Storage, guestList: GuestList) {
    this.#store = store
    this.#self = journal.origin
    this.#guestList = guestList
    this.headCounts = new HeadCounts(store)

    this.record = journal.define('verdict.given', ({ tenant, body, personal }, stamp) => {
      const { id, lockId, eventId, area, day, at, reason, decision, direction, look, ...rest } = body
      const { passId = null, scanId = null, relied = [], ...details } = rest
      store.run(
        `INSERT INTO verdicts (lock_id, stamp, id, tenant, event_id, area, day, at, reason, decision, direction,
           look, pass_id, scan_id, remark, details)
         VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
        ...[lockId, stamp, id, tenant, eventId, area, day, at, reason, decision, direction],
        ...[look ? 1 : 0, passId, scanId, personal?.data ?? null, JSON.stringify(details)],
      )
      if (passId && decision === 'admit' && !look) {
        const after = this.passages(tenant, eventId, passId)
        const before = after.filter((passage) => passage.stamp !== stamp)
        this.headCounts.replace(eventId, before, after)
        this.admitting.emit({ tenant, passId, stamp })
      }
      if (passId) store.afterCommit(() => this.logged.emit(id))
      if (decision !== 'admit' || direction !== 'in' || look) return
      for (const { listId, idx } of relied) {
        const sql = 'INSERT OR IGNORE INTO relied_statuses VALUES (?, ?, ?, ?, ?, ?, ?, ?)'
        store.run(sql, tenant, stamp, listId, idx, id, lockId, at, passId)
      }
    })

    this.undo = journal.define(
      'verdict.undone',
      ({ tenant, body: { verdictId, eventId, passId, at, by } }, stamp) => {
        const before = this.passages(tenant, eventId, passId)
        store.run(
          `INSERT INTO undone_verdicts VALUES (@verdictId, @stamp, @at, @by)
           ON CONFLICT DO UPDATE SET stamp = @stamp, at = @at, by = @by WHERE @stamp < stamp`,
          { verdictId, stamp, at, by },
        )
        this.headCounts.replace(eventId, before, this.passages(tenant, eventId, passId))
        this.undoing.emit({ tenant, passId, stamp })
      },
    )

    journal.erasing.listen((subject) =>
      store.run('UPDATE verdicts SET remark = NULL WHERE pass_id = ?', subject),
    )
  }

  /** Oldest first. */
  passages(tenant: string, eventId: string, passId: string): Passage[] {
    // With a bare parameter, SQLite compiles this again at every call, which costs twenty times the query.
    return this.#store.all<Passage>(
      `SELECT id, at, lock_id AS lockId, direction, area, day, stamp FROM verdicts
       WHERE pass_id = +? AND decision = 'admit' AND event_id = +? AND tenant = +? AND NOT look
         AND id NOT IN (SELECT id FROM undone_verdicts)
       ORDER BY stamp`,
      passId,
      eventId,
      tenant,
    )
  }

  /** `heard` are the passages that a claim's precedents named. */
  knowledgeOf(tenant: string, passId: string, heard: Passage[] = []): Knowledge {
    const upTo = this.#store.all<{ stamp: string }>(LAST_ACTS, { tenant, passId, self: this.#self })
    const lists = {
      upTo: upTo.map(({ stamp }) => stamp),
      told: heard.map(({ id }) => id).filter((id) => !this.has(passId, id)),
      undone: this.#store.all<{ id: string }>(UNDONE, passId, tenant).map(({ id }) => id),
    }
    return Object.fromEntries(Object.entries(lists).filter(([, list]) => list.length > 0))
  }

  has(passId: string, id: string): boolean {
    return this.#store.get('SELECT 1 FROM verdicts WHERE pass_id = ? AND id = ?', passId, id) !== undefined
  }

  ofScan(tenant: string, lockId: string, scanId: string): Verdict | undefined {
    // The + keeps the planner off the primary key, which would read all of the lock's verdicts.
    return this.#read(
      tenant,
      'WHERE scan_id = +? AND +lock_id = +? AND tenant = +?',
      scanId,
      lockId,
      tenant,
    )[0]
  }

  /** Newest first, looks included. */
  ofPass(tenant: string, passId: string, limit: number): Verdict[] {
    return this.#read(
      tenant,
      'WHERE pass_id = ? AND tenant = ? ORDER BY verdicts.stamp DESC LIMIT ?',
      passId,
      tenant,
      limit,
    )
  }

  /** A look opened no door, so it is left out. */
  newest(tenant: string, lockId: string, limit: number): Verdict[] {
    const clauses = 'WHERE lock_id = ? AND tenant = ? AND NOT look ORDER BY verdicts.stamp DESC LIMIT ?'
    return this.#read(tenant, clauses, lockId, tenant, limit)
  }

  describe(
    tenant: string,
    { at, passId, scanId, area, day, relied, basis, ...verdict }: LoggedVerdict,
  ): Verdict {
    if (!passId) return { ...verdict, at: toIso(at) }
    const { name = '', tier } = this.#guestList.nameAndTier(tenant, passId) ?? {}
    return { ...verdict, at: toIso(at), pass: { id: passId, name, tier } }
  }

  #read(tenant: string, clauses: string, ...parameters: (string | number)[]): Verdict[] {
    return this.#store.all<Row>(`${SELECT} ${clauses}`, ...parameters).map((row) => {
      const { id, at, decision, reason, direction, area, day } = row
      const logged = {
        id,
        at,
        lockId: row.lock_id,
        eventId: row.event_id,
        decision,
        reason,
        direction,
        area,
        day,
      }
      const details = JSON.parse(row.details) as Partial<LoggedVerdict>
      return {
        ...this.describe(tenant, { ...logged, passId: row.pass_id ?? undefined, ...details }),
        look: row.look ? true : undefined,
        remark: row.remark ?? undefined,
        undone: row.undone_at === null ? undefined : { at: toIso(row.undone_at), by: row.undone_by },
      }
    })
  }
}
