// Season tickets, lists and parties. The operations are like those of `guest-operations.ts`.
import assert from 'node:assert/strict'
import { listId } from '../../server/lists/lists.ts'
import { MAIN_TENANT as TENANT } from '../../shared/access/access.ts'
import { addPass, ADMIN, atEveryDoor, beginScan, describe, knows, startScan } from './guest-operations.ts'
import { holds } from './facts.ts'
import { LIST } from './venue.ts'
import { passTime } from './world/time.ts'

/** Before any clock of the simulation, however wrong. */
const LONG_AGO = 1

export function issueTo(venue, desk, event, more = {}) {
  const name = `Guest ${venue.passes.length}`
  const { id, code } = desk.run(({ passes }) => passes.issue(TENANT, event.id, { name, ...more }))
  const pass = addPass(venue, event, id, name)
  pass.tickets.push({ code, generation: 0, made: venue.record(desk, 'issue', { pass }) })
  venue.tell(`${desk.name} issues ${describe(pass)}`)
  return pass
}

/** The model sees a pass of its own for each night. They share their tickets, and whatever stops them. */
export function issueSeasonTicket(venue, chance) {
  const { season } = venue
  const desk = chance.pick(venue.desks.filter((one) => holds(one.heads(), season.made)))
  if (!desk) return
  const name = `Guest ${venue.passes.length}`
  const barcode = `SEASON-${venue.passes.length}`
  const { id, code } = desk.run(({ passes }) => passes.issue(TENANT, season.id, { name, barcode }))
  const nights = season.nights.map((night) => addPass(venue, night, id, name))
  const tickets = []
  for (const pass of nights) Object.assign(pass, { nights, tickets })
  const made = venue.record(desk, 'issue', { pass: nights[0] })
  tickets.push({ code: barcode, isBarcode: true, generation: 0, made }, { code, generation: 0, made })
  venue.tell(`${desk.name} issues a season ticket to ${name}`)
}

export function issueOrder(venue, chance) {
  const desk = chance.pick(venue.desks)
  if (!desk) return
  const event = chance.pick(venue.events.filter(({ rules }) => !rules.reentry))
  const order = `ORDER-${venue.parties.length}`
  venue.parties.push([0, 1, 2, 3].map(() => issueTo(venue, desk, event, { order })))
}

/** With a double click, while one of them may be at another door. */
export async function checkInParty(venue, chance) {
  const party = chance.pick(venue.parties.slice(-2))
  const computer = party && chance.pick(venue.desks.filter((desk) => party.every((one) => knows(desk, one))))
  if (!computer) return
  const members = chance.some(party, 3)
  const door = party[0].event.doors[chance.oneIn(4) ? 1 : 0]
  if (!computer.parts.doors.find(TENANT, door.id)) return
  const scanId = `party-${venue.nextTurn()}`
  const waiting = [...members]
  const beginNext = () => {
    const pass = waiting.shift()
    const ticket = pass && { made: pass.tickets[0].made, generation: Infinity }
    return pass && beginScan(venue, { computer, pass, ticket, door, direction: 'in' })
  }
  let conclude = beginNext()
  computer.parts.doorkeeper.given.listen(({ verdict, audience }) => {
    if (!audience.scanId?.startsWith(`${scanId} `)) return
    assert.ok(conclude, `${scanId} was decided twice`)
    conclude(verdict)
    conclude = beginNext()
  })
  const request = { passIds: members.map(({ id }) => id), direction: 'in', scanId }
  const click = () => computer.run(({ doorkeeper }) => doorkeeper.checkInAll(ADMIN, door.id, request))
  void Promise.all([click(), click()]).then((answers) => {
    const [first, second] = answers.map((verdicts) => verdicts.map(({ id }) => id))
    assert.deepEqual(second, first, `The two clicks of ${scanId} differ`)
  })
  await passTime(chance.pick([0, 1, 3]))
  if (chance.oneIn(2)) startScan(venue, chance, chance.pick(venue.computers), chance.pick(members))
}

export function putOnList(venue, chance) {
  const desk = chance.pick(venue.desks)
  if (!desk) return
  const isLeftOut = (pass) =>
    pass.event === venue.workshop &&
    knows(desk, pass) &&
    !desk.parts.journal.isErased(pass.id) &&
    desk.parts.passExtras.listsOf(pass.id).length === 0
  const pass = chance.pick(venue.passes.filter(isLeftOut)) ?? issueTo(venue, desk, venue.workshop)
  desk.run(({ passes }) => passes.change(TENANT, pass.id, { lists: [LIST.toUpperCase()] }))
  venue.record(desk, 'list', { pass })
  venue.tell(`${desk.name} puts ${describe(pass)} on the list`)
}

export function closeList(venue, chance) {
  const desk = chance.pick(venue.desks)
  if (!desk || venue.workshop.closing) return
  const terms = { id: listId(venue.workshop.id, LIST), name: LIST, until: LONG_AGO }
  desk.run(({ lists }) => lists.terms.save(TENANT, terms))
  venue.workshop.closing = venue.record(desk, 'close')
  venue.tell(`${desk.name} closes the list`)
}

export async function goToWorkshop(venue, chance) {
  const pass = chance.pick(venue.passes.filter(({ event }) => event === venue.workshop).slice(-4))
  if (!pass) return
  if (chance.oneIn(4)) await atEveryDoor(venue, chance, pass)
  else startScan(venue, chance, chance.pick(venue.computers), pass)
}
