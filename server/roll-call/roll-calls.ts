import type { Principal } from '../../shared/access/access.ts'
import { toIso } from '../../shared/base/clock.ts'
import { WHOLE_EVENT } from '../../shared/door/passages.ts'
import { endsWithDay } from '../../shared/door/visit.ts'
import { eventDay } from '../../shared/events/wall-clock.ts'
import type { Act, Merged } from '../../shared/roll-call/merging.ts'
import {
  type CountedRollCall,
  MAX_LISTED_ROLL_CALLS,
  type Roll,
  type RollCall,
  type Tick,
} from '../../shared/roll-call/roll-call.ts'
import { notFound } from '../base/errors.ts'
import { newId } from '../base/random.ts'
import type { Core } from '../door/core.ts'
import { todayOf } from '../door/today.ts'
import type { Line, Subject } from './lines.ts'
import type { Missing, RollCallLog } from './log.ts'
import type { Rosters } from './rosters.ts'

/** Keeps each journal entry small, so that it delays no reservation on its way. */
const MISSING_PER_ENTRY = 500

type Parts = Core & { rollCallLog: RollCallLog; rosters: Rosters }

/** When a phone did it, alone. */
interface Past {
  at: number
  place: string
}

const deedOf = ({ at, by }: Act): RollCall['started'] => ({ at: toIso(at), by })

function describe({ ids, start, end }: Merged): RollCall {
  return { id: ids[0], started: deedOf(start), ended: end && deedOf(end) }
}

/** Whoever has no name cannot be called, and is counted instead. A record keeps the line of a guest erased since. */
function isCalled({ end }: Merged, { person }: Line): boolean {
  return !!(end ?? (person.name || person.safe))
}

export class RollCalls {
  readonly #parts: Parts

  constructor(parts: Parts) {
    this.#parts = parts
  }

  start(principal: Principal, eventId: string, id = newId(), past?: Past): RollCall {
    const known = this.#ofEvent(principal.tenant, eventId)
    // A phone's ticks name its own start, so that is kept, and merges with those that ran at its time.
    const joined = known.find(({ ids }) => ids.includes(id)) ?? known.find(({ end }) => !end && !past)
    if (joined) return describe(joined)
    const { events, clock, clocks, verdictLog } = this.#parts
    const today = todayOf(events.getShared(principal.tenant, eventId), clock(), clocks.spans)
    const unnamed = verdictLog.visits.headCounts.byHand.ofDay({ eventId, area: WHOLE_EVENT }, today)
    this.#act(principal, eventId, { act: 'start', ids: [id], unnamed, ...past })
    return describe(this.#subject(principal.tenant, eventId, id).rollCall)
  }

  running(tenant: string, eventId: string): RollCall | undefined {
    const rollCall = this.#ofEvent(tenant, eventId).find(({ end }) => !end)
    return rollCall && describe(rollCall)
  }

  async list(tenant: string, eventId: string): Promise<CountedRollCall[]> {
    const counted: CountedRollCall[] = []
    for (const { ids } of this.#ofEvent(tenant, eventId).slice(-MAX_LISTED_ROLL_CALLS).reverse())
      counted.push(await this.#count(this.#subject(tenant, eventId, ids[0])))
    return counted
  }

  async read(tenant: string, eventId: string, id: string, since = ''): Promise<Roll> {
    const subject = this.#subject(tenant, eventId, id)
    const roster = await this.#parts.rosters.of(subject)
    const [rosterId, known] = since.split('.')
    const whole = rosterId !== roster.id || !(Number(known) <= roster.version)
    const changes: Pick<Roll, 'people' | 'gone'> = { people: [], gone: [] }
    for (const [passId, { version, line }] of roster.rows) {
      if (!whole && version <= Number(known)) continue
      if (line && isCalled(subject.rollCall, line)) changes.people.push(line.person)
      else if (!whole) changes.gone.push(passId)
    }
    return {
      ...this.#tally(subject, roster.lines),
      cursor: `${roster.id}.${roster.version}`,
      whole,
      ...changes,
    }
  }

  tick(
    { tenant, name: by }: Principal,
    eventId: string,
    rollCallId: string,
    ticks: Tick[],
    past?: Past,
  ): void {
    const { store, clock, rollCallLog } = this.#parts
    this.#subject(tenant, eventId, rollCallId)
    store.transaction(() => {
      for (const tick of ticks) {
        if (rollCallLog.hasTick(eventId, tick)) continue
        this.#parts.guestList.get(tenant, tick.passId)
        rollCallLog.tick(tenant, { ...tick, eventId, rollCallId, at: clock(), by, ...past })
      }
    })
  }

  async end(principal: Principal, eventId: string, id: string, past?: Past): Promise<CountedRollCall> {
    const { store, rollCallLog, rosters } = this.#parts
    const { tenant } = principal
    const { lines } = await rosters.of(this.#subject(tenant, eventId, id))
    // Someone else may have ended it while the lines were read.
    const subject = this.#subject(tenant, eventId, id)
    const { ids, start, end } = subject.rollCall
    const when = past && past.place > start.stamp ? past : undefined
    if (!end) {
      const missing = lines
        .filter(({ person }) => person.name && !person.safe)
        .map(({ person, entered }): Missing => [person.id, entered])
      store.transaction(() => {
        while (missing.length > 0)
          rollCallLog.noteMissing(tenant, {
            eventId,
            rollCallId: id,
            missing: missing.splice(0, MISSING_PER_ENTRY),
          })
        this.#act(principal, eventId, {
          act: 'end',
          ids,
          unnamed: this.#tally(subject, lines).unnamed,
          ...when,
        })
      })
    }
    return this.#count(this.#subject(tenant, eventId, id))
  }

  #act(
    principal: Principal,
    eventId: string,
    act: Pick<Act, 'act' | 'unnamed'> & { ids: string[] } & Partial<Past>,
  ): void {
    const { store, clock, rollCallLog, audit } = this.#parts
    const action = act.act === 'start' ? 'event.roll_call_started' : 'event.roll_call_ended'
    store.transaction(() => {
      rollCallLog.act(principal.tenant, { at: clock(), ...act, eventId, by: principal.name })
      audit.record(principal, { action, subject: eventId })
    })
  }

  async #count(subject: Subject): Promise<CountedRollCall> {
    return this.#tally(subject, (await this.#parts.rosters.of(subject)).lines)
  }

  #tally(subject: Subject, lines: Line[]): CountedRollCall {
    const { rollCall } = subject
    const called = lines.filter((line) => isCalled(rollCall, line))
    const safe = called.filter(({ person }) => person.safe).length
    const unnamed = rollCall.end?.unnamed ?? lines.length - called.length + this.#clicks(subject, lines)
    return { ...describe(rollCall), safe, missing: called.length - safe, unnamed }
  }

  /** What the head count holds beyond the passes. If the count has been cleared since the start, that is added. */
  #clicks({ tenant, event, rollCall: { start } }: Subject, lines: Line[]): number {
    const { doors, doorkeeper, checkOuts, clock } = this.#parts
    const first = doors.getShared(tenant, event.lockId)
    const door = { ...first, rules: { ...first.rules, area: WHOLE_EVENT } }
    const wasCleared =
      checkOuts.stampsOf(event.id).some((stamp) => stamp > start.stamp) ||
      (endsWithDay(door.rules, event) && eventDay(start.at, event) !== eventDay(clock(), event))
    return (
      (wasCleared ? start.unnamed : 0) +
      doorkeeper.headCount({ door, event }).inside -
      lines.filter(({ isCounted }) => isCounted).length
    )
  }

  #ofEvent(tenant: string, eventId: string): Merged[] {
    const { events, rollCallLog } = this.#parts
    return rollCallLog.ofEvent(events.getShared(tenant, eventId).id)
  }

  #subject(tenant: string, eventId: string, id: string): Subject {
    const rollCall = this.#ofEvent(tenant, eventId).find(({ ids }) => ids.includes(id))
    if (!rollCall) throw notFound('roll call')
    return { tenant, event: this.#parts.events.getShared(tenant, eventId), rollCall }
  }
}
