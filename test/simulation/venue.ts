import { createEventWithDoor, newDoor } from '../../server/door/doors.ts'
import { MAIN_TENANT as TENANT } from '../../shared/access/access.ts'
import { DEFAULT_RULES } from '../../shared/door/rules.ts'
import { Computer } from './computer.ts'
import { holds } from './facts.ts'
import { STOP_WITHIN } from './model.ts'
import { GOOD_LINE } from './world/network.ts'
import { elapsed } from './world/time.ts'

const EVENTS = {
  ball: {},
  crew: { entries: 3 },
  club: { reentry: true },
  festival: { entriesPer: 'day', capacity: 3 },
}
const STEPS = [
  { id: 'waiver', kind: 'waiver', text: 'It is loud.', once: true },
  { id: 'fee', kind: 'payment', text: 'Cloakroom', amount: 200 },
]
export const LIST = 'Pottery'
/** Facts about a pass itself. The others are about one of the events that it comes to. */
const AT_EVERY_EVENT = ['issue', 'revoke', 'reissue', 'erase', 'watch', 'clear']
/** A connection that has died is noticed, and made again, within this. */
const RECOVERY = 16_000

/** The computers, and the record of everything that was done at them. */
export class Venue {
  computers = []
  events = []
  passes = []
  lists = []
  parties = []
  walkUps = []
  scans = []
  facts = []
  removals = []
  /** What happened, a line each. Two runs of one seed have the same. */
  story = []
  /** What the kiosks logged. */
  logged = []
  day = 0
  /** Every computer is on, has a good line and has everything, and nothing has been disturbed since. */
  isQuiet = false
  #folders
  #turn = 0

  constructor(folders) {
    this.#folders = folders
  }

  /** Orders what happens within one millisecond. */
  nextTurn() {
    return ++this.#turn
  }

  tell(text) {
    this.story.push(`${String(elapsed()).padStart(10)} ${text}`)
  }

  /** Those that have not been removed. */
  get kept() {
    return this.computers.filter(({ isRemoved }) => !isRemoved)
  }

  /** Where staff can work. */
  get desks() {
    return this.kept.filter(
      ({ parts }) => parts && this.events.every(({ id }) => parts.events.find(TENANT, id)),
    )
  }

  get members() {
    return this.kept.filter(({ isOn, mustJoin }) => isOn && !mustJoin)
  }

  async addComputer() {
    const log = (computer, line) => {
      this.logged.push(line)
      this.tell(`${computer.name} logs: ${line}`)
    }
    const computer = new Computer(String.fromCharCode(65 + this.computers.length), { ...this.#folders, log })
    computer.mustJoin = this.computers.length > 0
    this.computers.push(computer)
    await computer.start()
    return computer
  }

  addEvents({ parts }) {
    for (const [name, rules] of Object.entries(EVENTS)) this.#addEvent(parts, name, rules)
  }

  /** A workshop that asks for a list, and a season whose tickets get into three of the events. */
  addProgramme({ parts }) {
    this.workshop = this.#addEvent(parts, 'workshop', { lists: [LIST], entries: 2 })
    const { id } = createEventWithDoor(parts, TENANT, { name: 'season', timeZone: 'Europe/Berlin' })
    const nights = this.events.filter(({ name }) => ['ball', 'club', 'festival'].includes(name))
    for (const night of nights) parts.events.update(TENANT, night.id, { alsoAdmits: [id] })
    this.season = { id, nights, made: this.record(this.computers[0], 'programme') }
  }

  /** A gig with steps, and two events with clicks and walk-ups. The bar fills up, and the hall's count is corrected. */
  addNight({ parts }) {
    this.gig = this.#addEvent(parts, 'gig', { entries: 2 }, STEPS)
    this.hall = this.#addEvent(parts, 'hall', {})
    this.counted = [this.hall, this.#addEvent(parts, 'bar', { capacity: 4 })]
  }

  /** Each event has a door that decides when it is alone, and one that refuses. */
  #addEvent(parts, name, own, steps = []) {
    const rules = { ...DEFAULT_RULES, ...own }
    const { id, lockId } = createEventWithDoor(parts, TENANT, { name, timeZone: 'Europe/Berlin' })
    const doors = [
      parts.doors.save(TENANT, { ...parts.doors.get(TENANT, lockId), rules, steps }),
      parts.doors.save(TENANT, { ...newDoor(id), rules, steps, whenAlone: 'refuse' }),
    ]
    this.events.push({ id, name, rules, doors })
    return this.events.at(-1)
  }

  /** The computer that this one takes for the host, if that is on. One without a venue is its own. */
  hostOf(computer) {
    const { syncStatus, directory } = computer.parts.fleet
    if (syncStatus === 'single' || syncStatus === 'removed') return computer
    return this.computers.find((one) => one.isOn && one.id === directory.holderOf('host'))
  }

  /** A host forgets its claims when it stops, and has none of those that another host took. */
  termAt(computer) {
    const host = this.hostOf(computer)
    return (
      host && `${host.name} ${host.starts} ${host.parts.fleet.syncStatus === 'single'} ${this.hostChanges}`
    )
  }

  hostChanges = 0

  /** Call just after the computer has written it. */
  record(computer, kind, more = {}) {
    const at = elapsed()
    const host = this.hostOf(computer)
    const isWell = (one) =>
      one?.line === GOOD_LINE && one.parts.fleet.syncStatus === 'together' && !one.isRemoved
    const wasWell = isWell(computer) && isWell(host)
    const isUndisturbed = (one) =>
      one.disturbances.every((time) => time < at - RECOVERY || time > at + STOP_WITHIN)
    const wasQuiet = this.isQuiet
    const fact = {
      kind,
      at,
      turn: this.nextTurn(),
      computer,
      origin: computer.id,
      seq: computer.parts.journal.ownSeq(),
      heads: computer.heads(),
      host: this.termAt(computer),
      mayBeLost: computer.isRemoved,
      hadContact: () =>
        computer === host ||
        (wasWell &&
          [computer, host].every((one) =>
            wasQuiet
              ? one.disturbances.every((time) => time < at || time > at + STOP_WITHIN)
              : isUndisturbed(one),
          )),
      ...more,
    }
    this.facts.push(fact)
    const concerned = (AT_EVERY_EVENT.includes(kind) && fact.pass.nights) || [fact.pass]
    for (const pass of concerned) pass?.facts.push(fact)
    return fact
  }

  /** After a restore or a removal, what no remaining computer holds is gone through no fault of the product's. */
  writeOffUnheld() {
    const held = this.kept.map((computer) => computer.heads())
    for (const fact of this.facts) fact.mayBeLost ||= !held.some((heads) => holds(heads, fact))
  }

  disturb(computer) {
    computer?.noteDisturbance()
    this.isQuiet = false
    for (const scan of this.scans)
      if (elapsed() - (scan.endedAt ?? elapsed()) < STOP_WITHIN) scan.wasQuiet = false
  }
}
