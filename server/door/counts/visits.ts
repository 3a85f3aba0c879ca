import { type Passage, type PassAtEvent, WHOLE_EVENT } from '../../../shared/door/passages.ts'
import { areaKey } from '../../../shared/door/rules.ts'
import { type EntryCounts, NO_ENTRIES, type Visit } from '../../../shared/door/visit.ts'
import { onOwnClock, type Today } from '../../fleet/clock-spans.ts'
import type { Store } from '../../store/store.ts'
import { HeadCounts } from '../head-counts.ts'
import { isDuring } from '../today.ts'
import { END, type Entry, type Kind, PassageTable } from './passage-table.ts'
import { type Counted, PeriodCounts } from './period-counts.ts'

type LastEntry = Omit<Entry, 'kind'>

/** The last entry's fields are as its computer wrote them. */
export interface StoredVisit extends Visit, LastEntry {}

interface Row extends EntryCounts, LastEntry {
  passId: string
  area: string
  hasLeft: number
}

/** An SQL condition on `visits`. It looks check-outs up, so that checking out a full house rewrites no rows. */
export const HAS_LEFT = `(visits.has_exit OR EXISTS (
  SELECT 1 FROM check_outs WHERE check_outs.event_id = visits.event_id AND check_outs.stamp > visits.stamp))`

const SELECT = `SELECT pass_id AS passId, area, entries, returns, overnights, ${HAS_LEFT} AS hasLeft, id, at,
  lock_id AS lockId, day, stamp FROM visits WHERE event_id = +?`

const shareOf = (row?: Row): (LastEntry & { hasLeft: boolean }) | undefined =>
  row && { ...row, hasLeft: !!row.hasLeft }

/**
 * Each pass's running totals in each area. An entry's kind depends on its neighbours alone, so a passage that arrives
 * late, or is undone, changes a few rows however long the pass's history is, and the order of arrival does not matter.
 */
export class Visits {
  readonly headCounts: HeadCounts
  readonly #store: Store
  readonly #passages: PassageTable
  readonly #periods: PeriodCounts

  constructor(store: Store) {
    this.#store = store
    this.headCounts = new HeadCounts(store)
    this.#passages = new PassageTable(store)
    this.#periods = new PeriodCounts(store)
  }

  /** One for each area that the pass has entered. */
  of(pass: PassAtEvent, today: Today): StoredVisit[] {
    return this.#rows(pass).map((row) => {
      const cameAt = onOwnClock(today.spans, row, today.now)
      return { ...row, hasLeft: !!row.hasLeft, cameAt, cameToday: isDuring(today, cameAt) }
    })
  }

  /** Coming back after yesterday's exit uses one of today's entries. */
  countsOfToday({ eventId, passId }: PassAtEvent, area: string, today: Today): EntryCounts {
    const counted = { eventId, passId, area }
    const { entries, returns, first } = this.#periods.of(counted, today)
    const opening =
      first && returns > 0 ? this.#passages.firstEntryOf(counted, first.hlc, first.day) : undefined
    return { entries, returns: returns - (opening?.kind === 'return' ? 1 : 0), overnights: 0 }
  }

  isInside({ eventId, passId }: PassAtEvent, area: string, today?: Today): boolean {
    const row = this.#rows({ eventId, passId }).find((one) => one.area === area)
    if (!row || row.hasLeft) return false
    return !today || isDuring(today, onOwnClock(today.spans, row, today.now))
  }

  arrivedAt({ eventId, passId }: PassAtEvent): number | undefined {
    return this.#passages.entryAfter({ eventId, passId, area: WHOLE_EVENT }, '')?.at
  }

  add(pass: PassAtEvent, passage: Passage): void {
    this.headCounts.byHand.keepingCorrections(pass, passage.stamp, () => this.#add(pass, passage))
  }

  /** Does nothing for an unknown passage. */
  remove(pass: PassAtEvent, verdictId: string): void {
    this.headCounts.byHand.keepingCorrections(pass, '', () => this.#remove(pass, verdictId))
  }

  #add({ eventId, passId }: PassAtEvent, passage: Passage): void {
    const counted = { eventId, passId, area: areaKey(passage.area) }
    if (passage.direction === 'out') {
      this.#passages.insert(counted, passage, null)
      return this.#settleExit(counted, passage.stamp)
    }
    const row = this.#rows(counted).find(({ area }) => area === counted.area)
    const counts = { ...(row ?? NO_ENTRIES) }
    const previous =
      row && row.stamp > passage.stamp ? this.#passages.entryBefore(counted, passage.stamp) : row
    const kind = this.#kindOf(counted, passage, previous)
    this.#passages.insert(counted, passage, kind)
    this.#count(counted, counts, { ...passage, kind }, 1)
    if (row && row.stamp > passage.stamp) this.#reclassifyNext(counted, counts, passage.stamp)
    this.#save(counted, row, counts, row && row.stamp > passage.stamp ? row : passage)
  }

  #remove({ eventId, passId }: PassAtEvent, verdictId: string): void {
    const passage = this.#passages.delete({ eventId, passId }, verdictId)
    if (!passage) return
    const counted = { eventId, passId, area: passage.area }
    if (passage.direction === 'out') return this.#settleExit(counted, passage.stamp)
    const row = this.#rows(counted).find(({ area }) => area === counted.area)
    const counts = { ...(row ?? NO_ENTRIES) }
    this.#count(counted, counts, passage, -1)
    this.#reclassifyNext(counted, counts, passage.stamp)
    this.#save(counted, row, counts, this.#passages.entryBefore(counted, END))
  }

  /** Call after storing the check-out. Only passes that came in after it need to be counted again. */
  checkEveryoneOut(eventId: string, stamp: string): void {
    this.headCounts.empty(eventId)
    for (const row of this.#store.all<Row>(`${SELECT} AND stamp > ?`, eventId, stamp)) {
      this.headCounts.replace(eventId, row.area, { ...row, hasLeft: true }, shareOf(row))
      this.#settle({ eventId, passId: row.passId, area: row.area }, row, stamp)
    }
    this.headCounts.byHand.recountAll(eventId)
  }

  /** Reads as if these passages had been added and those undone. Nothing stays written. */
  supposing<Result>(pass: PassAtEvent, added: Passage[], undone: string[], read: () => Result): Result {
    if (added.length === 0 && undone.length === 0) return read()
    return this.#store.transaction(() => {
      this.#store.run('SAVEPOINT supposing')
      for (const passage of added) this.add(pass, passage)
      for (const id of undone) this.remove(pass, id)
      const result = read()
      this.#store.run('ROLLBACK TO supposing')
      this.#store.run('RELEASE supposing')
      return result
    })
  }

  #rows({ eventId, passId }: PassAtEvent): Row[] {
    return this.#store.all<Row>(`${SELECT} AND pass_id = +?`, eventId, passId)
  }

  #settleExit(counted: Counted, stamp: string): void {
    for (const row of this.#rows(counted)) {
      if (counted.area === WHOLE_EVENT || counted.area === row.area)
        this.#settle({ ...counted, area: row.area }, row, stamp)
    }
  }

  /** Updates a visit after an exit or a check-out at that stamp was added or undone. */
  #settle(counted: Counted, row: Row, stamp: string): void {
    const counts = { ...row }
    if (row.stamp > stamp) this.#reclassifyNext(counted, counts, stamp)
    this.#save(counted, row, counts, row)
  }

  #kindOf(counted: Counted, entry: LastEntry, previous?: LastEntry): Kind {
    if (!previous) return null
    if (this.#passages.hasLeftBetween(counted, previous.stamp, entry.stamp)) return 'return'
    return previous.day === entry.day ? null : 'overnight'
  }

  #reclassifyNext(counted: Counted, counts: EntryCounts, stamp: string): void {
    const next = this.#passages.entryAfter(counted, stamp)
    if (!next) return
    const kind = this.#kindOf(counted, next, this.#passages.entryBefore(counted, next.stamp))
    if (kind === next.kind) return
    this.#passages.setKind(counted, next, kind)
    this.#count(counted, counts, { ...next, kind }, 1)
    this.#count(counted, counts, next, -1)
  }

  #count(counted: Counted, counts: EntryCounts, entry: Entry, sign: 1 | -1): void {
    const returns = entry.kind === 'return' ? sign : 0
    counts.entries += sign
    counts.returns += returns
    if (entry.kind === 'overnight') counts.overnights += sign
    this.#periods.add(counted, entry, { entries: sign, returns })
  }

  #save(counted: Counted, before: Row | undefined, counts: EntryCounts, last?: LastEntry): void {
    const { eventId, passId, area } = counted
    if (!last) {
      this.#store.run(
        'DELETE FROM visits WHERE event_id = ? AND pass_id = ? AND area = ?',
        eventId,
        passId,
        area,
      )
      return this.headCounts.replace(eventId, area, shareOf(before))
    }
    const hasExit = this.#passages.hasExitAfter(counted, last.stamp)
    const hasLeft = hasExit || last.stamp < this.#passages.lastCheckOut(eventId)
    this.#store.run(
      'REPLACE INTO visits VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)',
      ...[eventId, passId, area, counts.entries, counts.returns, counts.overnights, Number(hasExit)],
      ...[last.id, last.at, last.lockId, last.day, last.stamp],
    )
    this.headCounts.replace(eventId, area, shareOf(before), { ...last, hasLeft })
  }
}
