import type { Passage, PassAtEvent } from '../../../shared/door/passages.ts'
import type { Today } from '../../fleet/clock-spans.ts'
import type { Store } from '../../store/store.ts'
import { PassageTable } from './passage-table.ts'
import { EVERYONE, PeriodCounts } from './period-counts.ts'

type Moment = Pick<Passage, 'at' | 'day' | 'stamp'>

interface Place {
  eventId: string
  /** The area's key. */
  area: string
}

export interface StoredClick extends Place, Moment {
  id: string
  change: number
}

export interface StoredCorrection extends Place, Moment {
  id: string
  inside: number
  by: string
  reason: string
}

const REASON = 'count-reason'

/** A reason is free text and may name a guest, so it lies beside the journal, under this subject. */
export const reasonSubject = ({ eventId, id }: Pick<StoredCorrection, 'eventId' | 'id'>): string =>
  [REASON, eventId, id].join(':')

/** These stand for a pass in `period_counts`, which holds no negative numbers. */
const ADDED = '+'
const TAKEN = '-'

const OF_PLACE = 'event_id = @eventId AND area = @area'

const MOVED_SINCE = `SELECT pass_id AS passId, at, day, stamp, has_exit AS hasExit FROM visits
  WHERE ${OF_PLACE} AND (stamp > @since OR has_exit AND EXISTS (
    SELECT 1 FROM passages WHERE pass_id = visits.pass_id AND event_id = @eventId AND area IN (@area, '')
      AND direction = 'out' AND stamp > @since))`

/**
 * What clicks and corrections add to the passes inside. A correction adds its number, and takes away the passes that
 * were inside at its place in the journal and all earlier clicks. So the latest one alone counts, whatever arrives late.
 * Each part keeps its own time, and so ends with its day where the area's count does.
 */
export class HandCounts {
  readonly #store: Store
  readonly #periods: PeriodCounts
  readonly #passages: PassageTable
  /** No correction is later than this. It spares a new scan from looking for one. */
  #latestCorrection: string

  constructor(store: Store) {
    this.#store = store
    this.#periods = new PeriodCounts(store)
    this.#passages = new PassageTable(store)
    this.#latestCorrection =
      store.get<{ stamp: string | null }>('SELECT max(corrected) AS stamp FROM hand_counts')?.stamp ?? ''
  }

  ofDay(place: Place, today: Today): number {
    const sum = (passId: string): number => this.#periods.of({ ...place, passId }, today).entries
    return sum(ADDED) - sum(TAKEN)
  }

  findClick(eventId: string, id: string): StoredClick | undefined {
    const sql =
      'SELECT event_id AS eventId, id, area, stamp, at, day, change FROM clicks WHERE event_id = ? AND id = ?'
    return this.#store.get(sql, eventId, id)
  }

  hasCorrection({ eventId, area }: Place, id: string): boolean {
    return !!this.#store.get(`SELECT 1 FROM count_corrections WHERE ${OF_PLACE} AND id = @id`, {
      eventId,
      area,
      id,
    })
  }

  /** A click may be handed in at two computers. The earlier copy counts. */
  addClick(click: StoredClick): void {
    const { eventId, id, area, stamp, at, day, change } = click
    const copy = this.findClick(eventId, id)
    this.#open(click)
    if (copy && copy.stamp <= stamp) return
    this.#store.run(
      'REPLACE INTO clicks VALUES (?, ?, ?, ?, ?, ?, ?)',
      eventId,
      id,
      area,
      stamp,
      at,
      day,
      change,
    )
    if (copy && copy.stamp > this.#since(copy)) this.#count(copy, copy, copy.change, -1)
    if (stamp > this.#since(click)) this.#count(click, click, change)
  }

  addCorrection(correction: StoredCorrection): void {
    const { eventId, area, stamp, id, at, day, inside, by, reason } = correction
    this.#open(correction)
    if (stamp > this.#latestCorrection) this.#latestCorrection = stamp
    this.#store.run(
      'INSERT INTO count_corrections VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)',
      ...[eventId, area, stamp, id, at, day, inside, by, reason],
    )
    // As with clicks, the earlier of two copies counts.
    this.#store.run(
      `DELETE FROM count_corrections WHERE ${OF_PLACE} AND id = @id
         AND stamp > (SELECT min(stamp) FROM count_corrections WHERE ${OF_PLACE} AND id = @id)`,
      { eventId, area, id },
    )
    this.#recount({ eventId, area })
  }

  /** The subjects of an event's reasons that are not erased yet. */
  reasonSubjects(eventId: string, limit: number): string[] {
    const sql = "SELECT DISTINCT id FROM count_corrections WHERE event_id = ? AND reason <> '' LIMIT ?"
    return this.#store
      .all<{ id: string }>(sql, eventId, limit)
      .map(({ id }) => reasonSubject({ eventId, id }))
  }

  /** Does nothing for a subject of another kind. */
  eraseReason(subject: string): void {
    const [kind, eventId = '', id = ''] = subject.split(':')
    if (kind === REASON)
      this.#store.run("UPDATE count_corrections SET reason = '' WHERE event_id = ? AND id = ?", eventId, id)
  }

  /** Call once the passes have been counted again after a check-out of everyone. */
  recountAll(eventId: string): void {
    for (const { area } of this.#store.all<Place>('SELECT area FROM hand_counts WHERE event_id = ?', eventId))
      this.#recount({ eventId, area })
  }

  /** Makes a change to a pass's passages from that stamp on, such that later corrections stay as they were set. */
  keepingCorrections(pass: PassAtEvent, stamp: string, change: () => void): void {
    if (stamp > this.#latestCorrection) return change()
    const later = this.#store.all<{ area: string; corrected: string }>(
      'SELECT area, corrected FROM hand_counts WHERE event_id = ? AND corrected > ?',
      ...[pass.eventId, stamp],
    )
    const countPass = (times: 1 | -1): void => {
      for (const { area, corrected } of later) {
        const counted = { ...pass, area }
        const entry = this.#passages.openEntryAt(counted, corrected)
        if (entry) this.#count(counted, entry, -1, times)
      }
    }
    countPass(-1)
    change()
    countPass(1)
  }

  #open({ eventId, area }: Place): void {
    this.#store.run("INSERT OR IGNORE INTO hand_counts VALUES (?, ?, 0, '')", eventId, area)
  }

  /** Clicks count from this stamp on. */
  #since({ eventId, area }: Place): string {
    const sql = `SELECT corrected FROM hand_counts WHERE ${OF_PLACE}`
    return (
      this.#store.get<{ corrected: string }>(sql, { eventId, area })?.corrected ||
      this.#passages.lastCheckOut(eventId)
    )
  }

  /** With `times` −1, it takes back what was counted before. */
  #count({ eventId, area }: Place, moment: Moment, people: number, times: 1 | -1 = 1): void {
    if (people === 0) return
    const passId = people > 0 ? ADDED : TAKEN
    this.#periods.add({ eventId, area, passId }, moment, { entries: Math.abs(people) * times, returns: 0 })
    this.#store.run(`UPDATE hand_counts SET change = change + @change WHERE ${OF_PLACE}`, {
      eventId,
      area,
      change: people * times,
    })
  }

  #recount(place: Place): void {
    const checkedOut = this.#passages.lastCheckOut(place.eventId)
    const correction = this.#store.get<Moment & { inside: number }>(
      `SELECT at, day, stamp, inside FROM count_corrections WHERE ${OF_PLACE} AND stamp > @checkedOut
       ORDER BY stamp DESC LIMIT 1`,
      { ...place, checkedOut },
    )
    for (const passId of [ADDED, TAKEN]) this.#periods.clearArea({ ...place, passId })
    this.#store.run(`UPDATE hand_counts SET change = 0, corrected = @corrected WHERE ${OF_PLACE}`, {
      ...place,
      corrected: correction?.stamp ?? '',
    })
    if (correction) {
      this.#takePassesInsideAt(place, correction.stamp, checkedOut)
      this.#count(place, correction, correction.inside)
    }
    const clicks = this.#store.all<Moment & { change: number }>(
      `SELECT at, day, stamp, change FROM clicks WHERE ${OF_PLACE} AND stamp > @since`,
      { ...place, since: correction?.stamp ?? checkedOut },
    )
    for (const click of clicks) this.#count(place, click, click.change)
  }

  /** Starts from those inside now, so that only the passes that have moved since need a look. */
  #takePassesInsideAt(place: Place, since: string, checkedOut: string): void {
    this.#periods.copy({ ...place, passId: EVERYONE }, TAKEN)
    this.#store.run(
      `UPDATE hand_counts SET change = -ifnull((SELECT inside FROM head_counts WHERE ${OF_PLACE}), 0) WHERE ${OF_PLACE}`,
      { ...place },
    )
    for (const visit of this.#store.all<Moment & { passId: string; hasExit: number }>(MOVED_SINCE, {
      ...place,
      since,
    })) {
      if (!visit.hasExit && visit.stamp > checkedOut) this.#count(place, visit, -1, -1)
      const entry = this.#passages.openEntryAt({ ...place, passId: visit.passId }, since)
      if (entry) this.#count(place, entry, -1)
    }
  }
}
