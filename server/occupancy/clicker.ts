import type { Principal } from '../../shared/access/access.ts'
import { DAY, SECOND } from '../../shared/base/clock.ts'
import {
  type Click,
  type Count,
  MAX_CLICK_AGE_DAYS,
  type NewCorrection,
} from '../../shared/door/occupancy.ts'
import { areaKey } from '../../shared/door/rules.ts'
import { eventDay } from '../../shared/events/wall-clock.ts'
import { ApiError } from '../base/errors.ts'
import { newId } from '../base/random.ts'
import type { Core } from '../door/core.ts'
import { areaOf } from '../door/counts/areas.ts'
import { reasonSubject, type StoredClick, type StoredCorrection } from '../door/counts/hand-counts.ts'
import { todayOf } from '../door/today.ts'
import type { Recorder } from '../store/journal.ts'
import { stampFrom } from '../store/stamps.ts'
import { hasHeardAll } from './contact.ts'

/** A click that is older than this was made at a count that may have been higher than it is now. */
const FRESH_MS = 5 * SECOND

interface LoggedClick extends Omit<StoredClick, 'stamp'> {
  lockId: string
  /** How many milliseconds before its journal entry it was made. */
  age: number
}

function ageOf({ at, sentAt }: Click, now: number): number {
  const age = at ? (sentAt ? Date.parse(sentAt) : now) - Date.parse(at) : 0
  if (age > MAX_CLICK_AGE_DAYS * DAY)
    throw new ApiError(400, 'invalid_request', `at: must be within the last ${MAX_CLICK_AGE_DAYS} days`)
  return Math.max(0, age)
}

const flooredAt = (balance: number, change: number): number =>
  Math.max(0, Math.max(0, balance) + change) - balance

/** Writes clicks and corrections to the journal. */
export class Clicker {
  readonly #core: Core
  readonly #recordClick: Recorder<LoggedClick>
  readonly #recordCorrection: Recorder<Omit<StoredCorrection, 'stamp' | 'reason'>, string>

  constructor(core: Core) {
    this.#core = core
    const { headCounts } = core.verdictLog.visits
    this.#recordClick = core.journal.define('count.clicked', ({ body, hlc, origin }) => {
      headCounts.byHand.addClick({ ...body, stamp: stampFrom(hlc - body.age * 1000, origin) })
      headCounts.changing.emit(body.eventId)
    })
    this.#recordCorrection = core.journal.define('count.corrected', ({ body, personal }, stamp) => {
      headCounts.byHand.addCorrection({ ...body, stamp, reason: personal?.data ?? '' })
      headCounts.changing.emit(body.eventId)
    })
    core.journal.erasing.listen((subject) => headCounts.byHand.eraseReason(subject))
  }

  async click(tenant: string, lockId: string, click: Click): Promise<Count> {
    const { clock, doorkeeper, fleet, verdictLog } = this.#core
    const { door, event } = doorkeeper.eventDoor(tenant, lockId)
    const { id = newId() } = click
    if (verdictLog.visits.headCounts.byHand.findClick(event.id, id)) return this.#countAt(tenant, lockId)
    const now = clock()
    const age = ageOf(click, now)
    const isBelowZero = age < FRESH_MS && this.#balanceAt(tenant, lockId) + Math.min(0, click.change) < 0
    // No room holds fewer than nobody, so the click starts from zero and ends no lower. But a computer that is apart
    // cannot know that the room is empty, and counts every leaver.
    const change =
      isBelowZero && (await hasHeardAll(fleet))
        ? flooredAt(this.#balanceAt(tenant, lockId), click.change)
        : click.change
    const place = { eventId: event.id, lockId, area: areaKey(door.rules.area) }
    this.#recordClick(tenant, { ...place, id, change, age, at: now - age, day: eventDay(now - age, event) })
    return this.#countAt(tenant, lockId)
  }

  correct(principal: Principal, lockId: string, { id = newId(), inside, reason }: NewCorrection): Count {
    const { store, clock, audit, doorkeeper, verdictLog } = this.#core
    const { tenant, name: by } = principal
    const { door, event } = doorkeeper.eventDoor(tenant, lockId)
    const place = { eventId: event.id, area: areaKey(door.rules.area) }
    const at = clock()
    store.transaction(() => {
      if (verdictLog.visits.headCounts.byHand.hasCorrection(place, id)) return
      const detail = `${this.#countAt(tenant, lockId).inside} → ${inside}`
      const correction = { ...place, id, at, day: eventDay(at, event), inside, by }
      this.#recordCorrection(tenant, correction, { subject: reasonSubject(correction), data: reason })
      audit.record(principal, { action: 'lock.count_corrected', subject: lockId, detail })
    })
    return this.#countAt(tenant, lockId)
  }

  #countAt(tenant: string, lockId: string): Count {
    return { inside: Math.max(0, this.#balanceAt(tenant, lockId)) }
  }

  #balanceAt(tenant: string, lockId: string): number {
    const { clock, clocks, doors, doorkeeper, verdictLog } = this.#core
    const { door, event } = doorkeeper.eventDoor(tenant, lockId)
    const ofEvent = doors.list(tenant).filter(({ eventId }) => eventId === event.id)
    const { key, isDaily } = areaOf(event, ofEvent, door.rules.area)
    const today = isDaily ? todayOf(event, clock(), clocks.spans) : undefined
    return verdictLog.visits.headCounts.balance(event.id, key, today).inside
  }
}
