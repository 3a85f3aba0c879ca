import { toIso } from '../base/clock.ts'
import { LOGIN_AREA, WHOLE_EVENT } from '../door/passages.ts'
import { dayAround } from '../events/wall-clock.ts'
import type { CountedRollCall, Person, Roll, RollCall } from '../roll-call/roll-call.ts'
import type { DoorState } from './door-state.ts'
import { notFound } from './refusal.ts'

type Known = RollCall & { ids: string[] }

interface Line {
  version: number
  /** Left out once the pass has left the list. */
  person?: Person
  /** The event's head count includes them. */
  isCounted: boolean
}

/** The lines of one roll call. A screen asks every second, so each is read once for each change to it. */
interface Roster {
  id: string
  key: string
  version: number
  lines: Map<string, Line>
  stale: Set<string>
}

const describe = ({ id, started, ended }: RollCall): RollCall => ({ id, started, ended })

/** The roll call by a phone's own knowledge. */
export class LocalRoll {
  readonly #state: DoorState
  readonly #newId: () => string
  readonly #staff: string
  #roster?: Roster

  constructor(state: DoorState, newId: () => string, staff: string) {
    this.#state = state
    this.#newId = newId
    this.#staff = staff
    state.onChange = (passId) => this.#roster?.stale.add(passId)
  }

  /** The one that was started under this id, or else the one that is running. */
  toJoin(id?: string): RollCall | undefined {
    const all = this.#all()
    const found = all.find(({ ids }) => id && ids.includes(id)) ?? all.find(({ ended }) => !ended)
    return found && describe(found)
  }

  find(id: string): Known {
    const found = this.#all().find(({ ids }) => ids.includes(id))
    if (!found) throw notFound('roll call')
    return found
  }

  read(id: string, since = ''): Roll {
    const rollCall = this.find(id)
    const roster = this.#rosterOf(rollCall)
    const [rosterId, known] = since.split('.')
    const whole = rosterId !== roster.id || !(Number(known) <= roster.version)
    const changes: Pick<Roll, 'people' | 'gone'> = { people: [], gone: [] }
    for (const [passId, { version, person }] of roster.lines) {
      if (!whole && version <= Number(known)) continue
      if (person) changes.people.push(person)
      else if (!whole) changes.gone.push(passId)
    }
    return { ...this.count(id), cursor: `${roster.id}.${roster.version}`, whole, ...changes }
  }

  count(id: string): CountedRollCall {
    const rollCall = this.find(id)
    const tally = { safe: 0, missing: 0, unnamed: this.#state.inside()[1] }
    for (const { person, isCounted } of this.#rosterOf(rollCall).lines.values()) {
      if (person) tally[person.safe ? 'safe' : 'missing']++
      if (person && isCounted) tally.unnamed--
    }
    return { ...describe(rollCall), ...tally }
  }

  /** A start made here while the computers' roll call ran is one with it, as it will be once it is handed in. */
  #all(): Known[] {
    const { rollCall } = this.#state.head
    const all: Known[] = rollCall ? [{ ...describe(rollCall), ids: [...rollCall.ids] }] : []
    for (const deed of this.#state.deedsOn('')) {
      const act = { at: toIso(deed.at), by: this.#staff }
      if (deed.kind === 'roll-end') {
        const ended = all.find(({ ids }) => ids.includes(deed.rollCallId))
        if (ended) ended.ended ??= act
      } else if (deed.kind === 'roll-start' && !all.some(({ ids }) => ids.includes(deed.id))) {
        const running = all.find(({ ended }) => !ended)
        if (running) running.ids.push(deed.id)
        else all.push({ id: deed.id, ids: [deed.id], started: act })
      }
    }
    return all
  }

  #rosterOf(rollCall: Known): Roster {
    const state = this.#state
    const { event, doors } = state.head
    // All that can change many lines at once.
    const key = JSON.stringify([rollCall.ids, event, doors, dayAround(state.clock(), event).day])
    if (this.#roster?.key !== key) {
      const stale = new Set([...state.guests.withPast(), ...state.passesWithDeeds()])
      this.#roster = { id: this.#newId(), key, version: 0, lines: new Map(), stale }
    }
    const roster = this.#roster
    const version = roster.stale.size > 0 ? ++roster.version : roster.version
    const since = dayAround(Date.parse(rollCall.started.at), event).from
    for (const passId of roster.stale) {
      const line = this.#lineOf(rollCall, since, passId)
      if (line.person || roster.lines.has(passId)) roster.lines.set(passId, { ...line, version })
    }
    roster.stale.clear()
    return roster
  }

  /** Nobody drops off the list because the day ends while it runs. Whoever has no name is counted instead. */
  #lineOf({ ids }: Known, since: number, id: string): Omit<Line, 'version'> {
    const state = this.#state
    const pass = state.guests.find(id)
    const { visits, told, safe: tick } = state.standing(id, pass)
    const stays = visits.filter(({ area, hasLeft }) => !hasLeft && area !== LOGIN_AREA)
    const isIn = stays.some(
      ({ area, lockId, cameAt }) => cameAt >= since || (area === WHOLE_EVENT && !state.endsWithDay(lockId)),
    )
    const isCounted = stays.some(
      ({ area, cameAt }) =>
        area === WHOLE_EVENT && (!state.endsWithDay(state.head.event.lockId) || state.isToday(cameAt)),
    )
    const safe =
      tick && ids.includes(tick.rollCallId) ? { at: toIso(tick.at), by: tick.by ?? this.#staff } : undefined
    const { name = '', tier, stillCalled } = pass ?? {}
    const isStillCalled = stillCalled && told.length === 0 && ids.includes(state.head.rollCall?.id ?? '')
    return {
      person: safe || ((isIn || isStillCalled) && name) ? { id, name, tier, safe } : undefined,
      isCounted,
    }
  }
}
