import { DAY, MINUTE, toIso } from '../../shared/base/clock.ts'
import {
  dueOn,
  type ErasureHold,
  type ErasureSchedule,
  type ErasureState,
} from '../../shared/door/reports.ts'
import { eventDay } from '../../shared/events/wall-clock.ts'
import type { Audit } from '../access/audit.ts'
import { describeFault, type Log } from '../base/log.ts'
import type { ClockWatch } from '../door/clock-watch.ts'
import type { Events } from '../events/events.ts'
import type { EventCopy } from '../events/index.ts'
import type { Fleet } from '../fleet/fleet.ts'
import type { Reader } from '../reports/reader.ts'
import { Records } from '../store/records.ts'
import type { Storage } from '../store/storage.ts'
import type { Eraser } from './eraser.ts'

export const CHECK_EVERY_MS = MINUTE
/** The wait is counted in checks and not by the clock, so that a clock which is wrong at start can be corrected first. */
export const SETTLING_CHECKS = 10

const KIND = 'erasure-schedule'
const TIMER = { kind: 'kiosk', id: KIND, name: 'Erasure schedule', roles: [] } as const

/** `id` is the event's. */
type Saved = ErasureSchedule & { id: string; ranAt?: string }

interface Parts extends Storage {
  log: Log
  audit: Audit
  events: Events
  fleet: Fleet
  clockWatch: ClockWatch
  reader: Reader
  eraser: Eraser
}

/** Erases an event's guests some days after it, once. Erasing is final, so in any doubt it waits and says why. */
export class ErasureSchedules {
  readonly #parts: Parts
  readonly #records: Records<Saved>
  /** For how many checks in a row each event has been due. */
  readonly #dueFor = new Map<string, number>()
  #stopped = false

  constructor(parts: Parts) {
    this.#parts = parts
    this.#records = new Records<Saved>(parts, KIND, {}, 'fields')
    this.#records.changed.listen(({ id }) => this.#dueFor.delete(id))
  }

  set(tenant: string, eventId: string, schedule: ErasureSchedule): void {
    this.#records.save(tenant, { ...schedule, id: eventId })
  }

  /** The copy's last day is as long after its start as the original's. */
  copy({ tenant, from, to }: EventCopy): void {
    const saved = this.#records.find(tenant, from.id)
    if (!saved || !to.startsAt) return
    const dayOf = (time: string): number => Date.parse(eventDay(Date.parse(time), from))
    const length = from.startsAt ? Math.max(0, Date.parse(saved.lastDay) - dayOf(from.startsAt)) : 0
    this.set(tenant, to.id, {
      lastDay: toIso(dayOf(to.startsAt) + length).slice(0, 10),
      afterDays: saved.afterDays,
    })
  }

  remove(tenant: string, eventId: string): void {
    this.#records.remove(tenant, eventId)
  }

  async describe(tenant: string, eventId: string): Promise<ErasureState['schedule']> {
    const saved = this.#records.find(tenant, eventId)
    if (!saved) return undefined
    const { lastDay, afterDays, ranAt } = saved
    const hold = this.#isDue(tenant, eventId)
      ? ((await this.#doubt(tenant, eventId)) ?? 'settling')
      : undefined
    return { lastDay, afterDays, dueOn: dueOn(saved), ranAt, hold }
  }

  async check(): Promise<void> {
    const { store, log } = this.#parts
    try {
      const sql = 'SELECT tenant, id FROM records WHERE kind = ? AND value IS NOT NULL'
      for (const { tenant, id } of store.all<{ tenant: string; id: string }>(sql, KIND))
        await this.#checkOne(tenant, id)
    } catch (error) {
      if (!this.#stopped) log(`The erasure schedule could not be checked: ${describeFault(error)}`)
    }
  }

  stop(): void {
    this.#stopped = true
  }

  async #checkOne(tenant: string, eventId: string): Promise<void> {
    const { store, clock, audit, eraser } = this.#parts
    const checks = this.#isDue(tenant, eventId) ? (this.#dueFor.get(eventId) ?? 0) + 1 : 0
    this.#dueFor.set(eventId, checks)
    if (checks === 0 || checks % SETTLING_CHECKS !== 0 || (await this.#doubt(tenant, eventId))) return
    // Someone may have changed the schedule while the entries were read.
    if (this.#stopped || !this.#dueFor.has(eventId) || !this.#isDue(tenant, eventId)) return
    store.transaction(() => {
      this.#records.update(tenant, eventId, { ranAt: toIso(clock()) })
      audit.record({ ...TIMER, tenant }, { action: 'event.erased', subject: eventId })
      eraser.begin(tenant, eventId)
    })
  }

  #isDue(tenant: string, eventId: string, offset = 0): boolean {
    const { clock, events } = this.#parts
    const [saved, event] = [this.#records.find(tenant, eventId), events.find(tenant, eventId)]
    return !!saved && !!event && !saved.ranAt && eventDay(clock() + offset, event) >= dueOn(saved)
  }

  async #doubt(tenant: string, eventId: string): Promise<ErasureHold | undefined> {
    const { clock, clockWatch, reader } = this.#parts
    if (clockWatch.check() !== undefined) return 'clock_set_back'
    if (!this.#isDueElsewhere(tenant, eventId)) return 'other_clocks'
    const lastAdmits = await reader.ask('lastAdmits', tenant, eventId)
    // If nobody has come, the clock or the date may be wrong and the event still ahead.
    if (lastAdmits.length === 0) return 'no_entry'
    // An entry that is dated far ahead comes from a wrong clock, and must not delay the erasure for years.
    return lastAdmits.some((at) => Math.abs(clock() - at) < DAY) ? 'recent_entry' : undefined
  }

  /** An erasure reaches every computer, so most of their clocks must agree that it is due. */
  #isDueElsewhere(tenant: string, eventId: string): boolean {
    const { syncStatus, members, contacts } = this.#parts.fleet
    if (syncStatus === 'alone') return false
    const offsets = [0, ...members.others().flatMap(({ id }) => contacts.clocks.offsetOf(id) ?? [])]
    return offsets.filter((offset) => this.#isDue(tenant, eventId, offset)).length > offsets.length / 2
  }
}
