import { toIso } from '../../shared/base/clock.ts'
import type { PassAtEvent } from '../../shared/door/passages.ts'
import type { Verdict } from '../../shared/door/verdict.ts'
import { Signal } from '../base/signal.ts'
import type { GuestList } from '../passes/guest-list.ts'
import type { Knowledge } from '../passes/knowledge.ts'
import type { PassAct } from '../passes/pass-states.ts'
import type { ListEntry } from '../status/kept/credential-status.ts'
import { ORIGIN_IN_SQL, originOf, type Recorder } from '../store/journal.ts'
import type { Storage } from '../store/storage.ts'
import type { Store } from '../store/store.ts'
import { type Admit, Admits, type Basis } from './admits.ts'
import type { ScannedBy } from './audience.ts'
import { Visits } from './counts/visits.ts'
import { outranks, saySame, type Twin, twinsOf } from './scan-twins.ts'

/** A verdict as it is journaled. It names the pass and not the guest, so it holds no personal data. */
export interface LoggedVerdict extends Omit<
  Verdict,
  'at' | 'pass' | 'remark' | 'undone' | 'note' | 'holderName' | 'party' | 'closedList' | 'steps' | 'watch'
> {
  at: number
  eventId: string
  area: string
  day: string
  passId?: string
  scanId?: string
  scannedBy?: ScannedBy
  /** The entries of other issuers' status lists that were consulted. */
  relied?: ListEntry[]
  basis?: Basis
  /** See `Passage`. */
  spares?: string
  /**
   * A phone's verdict is journaled late, and is sorted by this stamp instead: that of the moment when it was given,
   * with the phone as its origin. So counts and anomalies take the phone for one more computer that was apart.
   */
  place?: string
}

interface Undoing {
  verdictId: string
  eventId: string
  passId: string
  at: number
  by: string
  /** See `LoggedVerdict`. */
  place?: string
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

const LAST_STOPS = `SELECT max(stamp) AS stamp FROM pass_stops WHERE pass_id = +? AND tenant = +? GROUP BY ${ORIGIN_IN_SQL}`

/** The newest are picked from the index alone, so that a long history costs little. */
const NEWEST_OF_PASS = `WHERE (lock_id, verdicts.stamp) IN (
    SELECT lock_id, stamp FROM verdicts WHERE pass_id = ? ORDER BY stamp DESC LIMIT ?
  ) AND tenant = ? ORDER BY verdicts.stamp DESC`

/** A stamp begins with hexadecimal digits. */
const AFTER_EVERY_STAMP = 'g'

export class VerdictLog {
  /** The personal part is an override's remark. */
  readonly record: Recorder<LoggedVerdict, string>
  readonly undo: Recorder<Undoing>
  /** Emits the id of any computer's verdict on a pass, once it is on disk here. */
  readonly logged = new Signal<string>()
  /** These emit inside the transaction that writes any computer's entry or exit, or the undoing of one. */
  readonly admitting = new Signal<PassAct & { admit: Admit }>()
  readonly undoing = new Signal<PassAct>()
  /** Emits inside the transaction in which a verdict on a pass gives way to its twin, before `undoing`. */
  readonly dropping = new Signal<PassAct & { id: string }>()
  readonly admits: Admits
  readonly visits: Visits
  readonly #store: Store
  readonly #self: string
  readonly #guestList: GuestList

  constructor({ store, journal }: Storage, guestList: GuestList) {
    this.#store = store
    this.#self = journal.origin
    this.#guestList = guestList
    this.admits = new Admits(store)
    this.visits = new Visits(store)

    this.record = journal.define('verdict.given', ({ tenant, body, personal }, journaled) => {
      const { id, lockId, eventId, area, day, at, reason, decision, direction, look, ...rest } = body
      const { passId = null, scanId = null, relied = [], place: stamp = journaled, ...details } = rest
      if (passId) store.afterCommit(() => this.logged.emit(id))
      if (!this.#outranksTwins(tenant, body, stamp)) return
      if (passId && details.shop && !this.#outranksCopy({ eventId, passId }, id, stamp)) return
      store.run(
        `INSERT INTO verdicts (lock_id, stamp, id, tenant, event_id, area, day, at, reason, decision, direction,
           look, pass_id, scan_id, remark, details)
         VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
        ...[lockId, stamp, id, tenant, eventId, area, day, at, reason, decision, direction],
        ...[look ? 1 : 0, passId, scanId, personal?.data ?? null, JSON.stringify(details)],
      )
      if (passId && decision === 'admit' && !look) {
        const { basis, spares, overrode = null } = details
        const passage = { id, at, lockId, direction, area, day, stamp, spares }
        const admit = { ...passage, eventId, scanId, overrode, ...basis }
        // An undoing can arrive before its verdict.
        if (!store.get('SELECT 1 FROM undone_verdicts WHERE id = ?', id))
          this.visits.add({ eventId, passId }, admit)
        this.admitting.emit({ tenant, passId, stamp, admit })
      }
      if (decision !== 'admit' || direction !== 'in' || look) return
      for (const { listId, idx } of relied) {
        const sql = 'INSERT OR IGNORE INTO relied_statuses VALUES (?, ?, ?, ?, ?, ?, ?, ?)'
        store.run(sql, tenant, stamp, listId, idx, id, lockId, at, passId)
      }
    })

    this.undo = journal.define('verdict.undone', ({ tenant, body }, stamp) =>
      this.#undo(tenant, body, body.place ?? stamp),
    )

    journal.erasing.listen((subject) =>
      store.run('UPDATE verdicts SET remark = NULL WHERE pass_id = ?', subject),
    )
  }

  /** The name of the ticket shop that stands in the log under this id, in place of a door. */
  shopNamed(lockId: string): string | undefined {
    const sql =
      "SELECT details ->> 'shop' AS shop FROM verdicts WHERE lock_id = ? ORDER BY stamp DESC LIMIT 1"
    return this.#store.get<{ shop: string | null }>(sql, lockId)?.shop ?? undefined
  }

  /** The stamp of each computer's and phone's last entry, exit or stop of the pass. */
  lastActs(tenant: string, passId: string): string[] {
    const stops = this.#store.all<{ stamp: string }>(LAST_STOPS, passId, tenant).map(({ stamp }) => stamp)
    const acts = [...this.admits.heads(passId), ...stops].sort()
    return [...new Map(acts.map((stamp) => [originOf(stamp), stamp])).values()]
  }

  /** Whether the verdict gave way to its twin. */
  isOutranked(id: string): boolean {
    return !!this.#store.get('SELECT 1 FROM outranked_verdicts WHERE id = ?', id)
  }

  /** The id of the pass's entry or exit that a scan made. A phone knows its own verdicts by that scan. */
  idOfScan(passId: string, scanId: string): string | undefined {
    const sql = "SELECT id FROM verdicts WHERE scan_id = +? AND +pass_id = +? AND +decision = 'admit'"
    return this.#store.get<{ id: string }>(sql, scanId, passId)?.id
  }

  /** `heard` holds what is known only from a reservation's answer. */
  knowledgeOf(tenant: string, passId: string, heard?: Pick<Knowledge, 'told' | 'undone'>): Knowledge {
    const lists = {
      upTo: this.lastActs(tenant, passId).filter((stamp) => originOf(stamp) !== this.#self),
      told: heard?.told ?? [],
      undone: [...this.admits.undone(passId).map(({ id }) => id), ...(heard?.undone ?? [])],
    }
    return Object.fromEntries(Object.entries(lists).filter(([, list]) => list.length > 0))
  }

  /** A computer's verdict that asked for steps is left out, since the scan can go on with their answers. */
  ofScan(tenant: string, lockId: string, scanId: string): Verdict | undefined {
    // The + keeps the planner off the primary key, which would read all of the door's verdicts.
    return this.#read(
      tenant,
      `WHERE scan_id = +? AND +lock_id = +? AND tenant = +?
         AND (reason <> 'step_needed' OR details ->> 'phone' IS NOT NULL)`,
      scanId,
      lockId,
      tenant,
    )[0]
  }

  /** Newest first, looks included. */
  ofPass(tenant: string, passId: string, limit: number): Verdict[] {
    return this.#read(tenant, NEWEST_OF_PASS, passId, limit, tenant)
  }

  /** A look opened no door, so it is left out. */
  newest(tenant: string, lockId: string, limit: number): Verdict[] {
    const clauses = 'WHERE lock_id = ? AND tenant = ? AND NOT look ORDER BY verdicts.stamp DESC LIMIT ?'
    return this.#read(tenant, clauses, lockId, tenant, limit)
  }

  /** The same, a slice at a time, so that doors can be answered in between. */
  *newestInSlices(tenant: string, lockId: string, limit: number, size: number): Generator<Verdict[]> {
    const clauses = `WHERE lock_id = ? AND tenant = ? AND NOT look AND verdicts.stamp < ?
      ORDER BY verdicts.stamp DESC LIMIT ?`
    let before: string | undefined = AFTER_EVERY_STAMP
    for (let left = limit; left > 0 && before; left -= size) {
      const slice = this.#read(tenant, clauses, lockId, tenant, before, Math.min(left, size))
      const last = `SELECT stamp FROM verdicts ${clauses} OFFSET ?`
      before = this.#store.get<{ stamp: string }>(last, lockId, tenant, before, 1, size - 1)?.stamp
      if (slice.length > 0) yield slice
    }
  }

  describe(
    tenant: string,
    { at, passId, scanId, scannedBy, area, day, relied, basis, spares, place, ...verdict }: LoggedVerdict,
  ): Verdict {
    if (!passId) return { ...verdict, at: toIso(at) }
    const { name = '', tier, eventId, walkUp } = this.#guestList.nameAndTier(tenant, passId) ?? {}
    const pass = {
      id: passId,
      name,
      tier,
      walkUp,
      eventId: eventId === verdict.eventId ? undefined : eventId,
    }
    return { ...verdict, at: toIso(at), pass }
  }

  #undo(tenant: string, undoing: Undoing, stamp: string): void {
    const { verdictId, eventId, passId, at, by } = undoing
    this.#store.run(
      `INSERT INTO undone_verdicts VALUES (@verdictId, @stamp, @at, @by, @passId)
       ON CONFLICT DO UPDATE SET stamp = @stamp, at = @at, by = @by WHERE @stamp < stamp`,
      { verdictId, stamp, at, by, passId },
    )
    this.visits.remove({ eventId, passId }, verdictId)
    this.undoing.emit({ tenant, passId, stamp })
    const sql = 'SELECT twin_id AS id FROM outranked_verdicts WHERE id = ? AND twin_id IS NOT NULL'
    const twin = this.#store.get<{ id: string }>(sql, verdictId)
    if (twin) this.#undo(tenant, { ...undoing, verdictId: twin.id }, stamp)
  }

  /** Of a request's verdicts one stands, in whatever order they arrive. The others go. */
  #outranksTwins(tenant: string, logged: LoggedVerdict, stamp: string): boolean {
    const { lockId, scanId, scannedBy } = logged
    if (!scanId) return true
    const verdict = { ...logged, scanId, stamp, scanner: scannedBy?.name }
    const twins = twinsOf(this.#store, tenant, lockId, verdict)
    const better = twins.find((twin) => !outranks(verdict, twin))
    if (better) this.#giveWay(tenant, verdict, better)
    else
      for (const twin of twins) {
        this.#drop(tenant, lockId, twin)
        this.#giveWay(tenant, twin, verdict)
      }
    return !better
  }

  #drop(tenant: string, lockId: string, { id, stamp, eventId, passId }: Twin): void {
    this.#store.run('DELETE FROM verdicts WHERE lock_id = ? AND stamp = ?', lockId, stamp)
    if (!passId) return
    this.visits.remove({ eventId, passId }, id)
    this.dropping.emit({ tenant, passId, stamp, id })
    this.undoing.emit({ tenant, passId, stamp })
  }

  /** If both said the same, undoing the one that goes undoes the other. */
  #giveWay(tenant: string, loser: Twin, winner: Twin): void {
    if (loser.id === winner.id) return
    const twinId = saySame(loser, winner) ? winner.id : null
    const sql = 'INSERT OR IGNORE INTO outranked_verdicts VALUES (?, ?, ?, ?)'
    this.#store.run(sql, loser.id, twinId, loser.scanId, loser.passId ?? null)
    const undone = this.#store.get<Pick<Undoing, 'at' | 'by' | 'passId'> & { stamp: string }>(
      'SELECT stamp, at, by, pass_id AS passId FROM undone_verdicts WHERE id = ?',
      loser.id,
    )
    if (twinId && undone)
      this.#undo(tenant, { ...undone, verdictId: twinId, eventId: winner.eventId }, undone.stamp)
  }

  /** Two computers that are apart can both log a shop's entry. The earlier copy counts, and the later one goes. */
  #outranksCopy(pass: PassAtEvent, id: string, stamp: string): boolean {
    const copy = "FROM verdicts WHERE pass_id = +? AND decision = 'admit' AND id = ?"
    const known = this.#store.get<{ stamp: string }>(`SELECT stamp ${copy}`, pass.passId, id)
    if (!known || known.stamp < stamp) return !known
    this.#store.run(`DELETE ${copy}`, pass.passId, id)
    this.visits.remove(pass, id)
    return true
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
