import type { Clock } from '../base/clock.ts'
import { WHOLE_EVENT } from '../door/passages.ts'
import { areaKey } from '../door/rules.ts'
import { countsHeadsByDay, endsWithDay, isInside, type Visit } from '../door/visit.ts'
import { dayAround } from '../events/wall-clock.ts'
import { contains, type CopiedVisit, type CopyHead, type CopyPulse, type PassRow } from './copy.ts'
import { Guests } from './guests.ts'
import { DoorRefusal } from './refusal.ts'
import { type KeptDeed, type Standing, standingOf } from './standing.ts'

/** Enough for a repeated request and for undoing one's own, after the copy has caught up. */
const MAX_RECENT = 500

/** What deeds add to the server's count of the door's area, and of the whole event. */
type Heads = [area: number, event: number]

const passOf = (deed: KeptDeed): string => ('passId' in deed && deed.passId) || ''

/** All that a phone knows: its copy, and the deeds on top of it. */
export class DoorState {
  readonly guests = new Guests()
  readonly clock: Clock
  /** Called with each pass whose standing may have changed. */
  onChange: (passId: string) => void = () => {}
  #head?: CopyHead
  #pulse?: CopyPulse
  readonly #deeds = new Map<string, KeptDeed>()
  /** Oldest first. Those of no pass are under the empty id. */
  readonly #byPass = new Map<string, KeptDeed[]>()
  readonly #recent = new Map<string, KeptDeed>()
  /** Worked out once for each change, so that a scan's cost does not grow with the deeds. */
  readonly #heads = new Map<string, Heads>()
  #headsDay = ''

  constructor(clock: Clock) {
    this.clock = clock
  }

  get head(): CopyHead {
    if (!this.#head) throw new DoorRefusal(503, 'not_found', 'This phone has no list yet.')
    return this.#head
  }

  get pulse(): CopyPulse | undefined {
    return this.#pulse
  }

  get area(): string {
    return areaKey(this.head.door.rules.area)
  }

  setHead(head: CopyHead): void {
    this.#head = head
    this.#heads.clear()
  }

  setPulse(pulse: CopyPulse): void {
    if (pulse.clicks !== this.#pulse?.clicks) this.#heads.delete('')
    this.#pulse = pulse
  }

  apply(rows: PassRow[], gone: string[]): void {
    for (const row of rows) {
      this.guests.put(row)
      this.#touch(row[0])
    }
    for (const id of gone) {
      this.guests.remove(id)
      this.#touch(id)
    }
  }

  /** A deed that is there already keeps its place. */
  add(deed: KeptDeed): void {
    if (this.#deeds.has(deed.id)) return
    const passId = passOf(deed)
    this.#deeds.set(deed.id, deed)
    const deeds = this.#byPass.get(passId) ?? []
    deeds.splice(deeds.findLastIndex(({ at }) => at <= deed.at) + 1, 0, deed)
    this.#byPass.set(passId, deeds)
    this.#touch(passId)
  }

  /** The copy contains the deed now. */
  forget(id: string): void {
    const deed = this.#remove(id)
    if (!deed) return
    this.#recent.set(id, deed.kind === 'verdict' ? { ...deed, taken: undefined, remark: undefined } : deed)
    const [oldest = ''] = this.#recent.keys()
    if (this.#recent.size > MAX_RECENT) this.#recent.delete(oldest)
  }

  /** Lets `work` add deeds, each of which the next must count in. None of them stays. */
  supposing<Result>(work: (add: (deeds: KeptDeed[]) => void) => Result): Result {
    const added: KeptDeed[] = []
    try {
      return work((deeds) => {
        for (const deed of deeds.filter(({ id }) => !this.#deeds.has(id))) {
          this.add(deed)
          added.push(deed)
        }
      })
    } finally {
      for (const { id } of added) this.#remove(id)
    }
  }

  deed(id: string): KeptDeed | undefined {
    return this.#deeds.get(id) ?? this.#recent.get(id)
  }

  /** Those on top of the copy, oldest first. */
  deedsOn(passId: string): KeptDeed[] {
    const eventId = this.head.event.id
    return (this.#byPass.get(passId) ?? []).filter((deed) => deed.eventId === eventId)
  }

  /** The same, with those that the copy has lately caught up with. */
  recentDeedsOn(passId: string): KeptDeed[] {
    const eventId = this.head.event.id
    const recent = [...this.#recent.values()].filter(
      (deed) => passOf(deed) === passId && deed.eventId === eventId,
    )
    return [...recent, ...this.deedsOn(passId)].sort((a, b) => a.at - b.at)
  }

  passesWithDeeds(): string[] {
    return [...this.#byPass.keys()].filter(Boolean)
  }

  standing(passId: string, pass = this.guests.find(passId)): Standing {
    return standingOf(this.head, pass, this.deedsOn(passId))
  }

  /** A time that is still to come means that this clock is behind, so it is today's too. */
  isToday(time: number): boolean {
    return time >= dayAround(this.clock(), this.head.event).from
  }

  dated(visits: CopiedVisit[]): (CopiedVisit & Visit)[] {
    return visits.map((visit) => ({ ...visit, cameToday: this.isToday(visit.cameAt) }))
  }

  /** Whether a stay that began at this door is over when its day is. */
  endsWithDay(lockId: string): boolean {
    const { doors, event } = this.head
    return endsWithDay(
      doors.find(({ id }) => id === lockId),
      event,
    )
  }

  /** How many are in the door's area, and in the whole event. */
  inside(): Heads {
    const { day } = dayAround(this.clock(), this.head.event)
    if (day !== this.#headsDay) this.#heads.clear()
    this.#headsDay = day
    const { inside = 0, insideEvent = 0, day: countedOn = day } = this.#pulse ?? {}
    const [isAreaDaily, isEventDaily] = this.#daily()
    const isOver = countedOn < day
    let [area, event] = [isOver && isAreaDaily ? 0 : inside, isOver && isEventDaily ? 0 : insideEvent]
    for (const passId of this.#byPass.keys()) {
      const heads = this.#heads.get(passId) ?? (passId ? this.#headsOf(passId) : this.#clicked())
      this.#heads.set(passId, heads)
      area += heads[0]
      event += heads[1]
    }
    return [Math.max(0, area), Math.max(0, event)]
  }

  #daily(): [area: boolean, event: boolean] {
    const { door, event } = this.head
    return [countsHeadsByDay(door.rules, event), this.endsWithDay(event.lockId)]
  }

  /** `count` is given an area's key, and whether its count starts each day at zero. */
  #inBoth(count: (area: string, isDaily: boolean) => number): Heads {
    const [isAreaDaily, isEventDaily] = this.#daily()
    return [count(this.area, isAreaDaily), count(WHOLE_EVENT, isEventDaily)]
  }

  #headsOf(passId: string): Heads {
    const pass = this.guests.find(passId)
    const [before, after] = [this.dated(pass?.visits ?? []), this.dated(this.standing(passId, pass).visits)]
    return this.#inBoth((area, isDaily) => {
      const share = (visits: Visit[]): number =>
        Number(
          isInside(
            visits.find((one) => one.area === area),
            isDaily,
          ),
        )
      return share(after) - share(before)
    })
  }

  #clicked(): Heads {
    const clicks = this.deedsOn('').flatMap((deed) =>
      deed.kind === 'click' && !contains(this.#pulse?.clicks, deed.id) ? deed : [],
    )
    return this.#inBoth((area, isDaily) =>
      clicks
        .filter((click) => click.area === area && (!isDaily || this.isToday(click.at)))
        .reduce((sum, { change }) => sum + change, 0),
    )
  }

  #remove(id: string): KeptDeed | undefined {
    const deed = this.#deeds.get(id)
    if (!deed) return undefined
    const passId = passOf(deed)
    const others = this.#byPass.get(passId)?.filter((one) => one !== deed) ?? []
    this.#deeds.delete(id)
    if (others.length > 0) this.#byPass.set(passId, others)
    else this.#byPass.delete(passId)
    this.#touch(passId)
    return deed
  }

  #touch(passId: string): void {
    this.#heads.delete(passId)
    if (passId) this.onChange(passId)
  }
}
