// What staff and guests do. Each operation takes `(venue, chance)`, and does nothing where it cannot apply.
import { newId } from '../../server/base/random.ts'
import { Applier } from '../../server/guest-lists/applier.ts'
import { MAIN_TENANT as TENANT, rolesIn, STAFF_ROLES } from '../../shared/access/access.ts'
import { holds, ofKind } from './facts.ts'
import { elapsed, passTime } from './world/time.ts'

export const ADMIN = {
  tenant: TENANT,
  kind: 'client',
  id: 'simulation',
  name: 'Simulation',
  roles: rolesIn(TENANT, STAFF_ROLES.admin),
}
/** Staff can answer every step. */
const BY_STAFF = { scannedBy: { kind: 'staff', name: ADMIN.name } }
/** More than a kiosk sends without being asked. */
const LONG_LIST = 260

export const describe = ({ event, name }) => `${name} (${event.name})`
export const knows = ({ parts }, { id }) => !!parts.guestList.find(TENANT, id)

export function addPass(venue, event, id, name) {
  const pass = { id, event, name, facts: [], scans: [], tickets: [] }
  venue.passes.push(pass)
  return pass
}

/** Mostly a recent one, so that operations meet on one pass. */
const somePass = (passes, chance) => chance.pick(chance.oneIn(3) ? passes : passes.slice(-4))

/** An operation on one pass, at a desk that has it. */
const onPass = (verb, act) => (venue, chance) => {
  const desk = chance.pick(venue.desks)
  const pass =
    desk &&
    somePass(
      venue.passes.filter((one) => knows(desk, one)),
      chance,
    )
  if (pass && desk.run((parts) => act({ venue, desk, pass, parts })))
    venue.tell(`${desk.name} ${verb} ${describe(pass)}`)
}

const isRevoked = (parts, { id }) => parts.passStates.get(TENANT, id).status === 'revoked'

export function issue(venue, chance) {
  const desk = chance.pick(venue.desks)
  if (!desk) return
  const event = chance.pick(venue.events)
  const name = `Guest ${venue.passes.length}`
  const { id, code } = desk.run(({ passes }) => passes.issue(TENANT, event.id, { name }))
  const pass = addPass(venue, event, id, name)
  pass.tickets.push({ code, generation: 0, made: venue.record(desk, 'issue', { pass }) })
  venue.tell(`${desk.name} issues ${describe(pass)}`)
}

/** Reading a file takes a thread, so the rows go straight to the step that applies them. */
function applyRows(desk, event, rows) {
  desk.run((parts) => {
    const target = { tenant: TENANT, eventId: event.id, at: parts.clock() }
    const applier = new Applier(parts)
    parts.store.transaction(() => rows.forEach((add) => applier.apply(target, { id: newId(), add })))
  })
}

export function importList(venue, chance) {
  const desk = chance.pick(venue.desks)
  if (!desk) return
  const event = chance.pick(venue.events)
  const rows = [0, 1, 2]
    .map((row) => venue.passes.length + row)
    .map((number) => ({ name: `Guest ${number}`, barcode: `TICKET-${number}` }))
  applyRows(desk, event, rows)
  const passes = rows.map(({ name, barcode }) => {
    const pass = addPass(venue, event, desk.parts.guestList.withBarcode(TENANT, event.id, barcode).id, name)
    const made = venue.record(desk, 'issue', { pass })
    pass.tickets.push({ code: barcode, isBarcode: true, generation: 0, made })
    return pass
  })
  if (desk.parts.fleet.syncStatus !== 'single') venue.lists.push({ event, rows, passes })
  venue.tell(`${desk.name} imports ${passes.map(describe).join(', ')}`)
}

/** Perhaps at a kiosk that has not heard of the first import. */
export function importAgain(venue, chance) {
  const desk = chance.pick(venue.desks.filter(({ parts }) => parts.fleet.syncStatus !== 'single'))
  const isWhole = ({ passes }) => passes.every(({ facts }) => ofKind('erase', facts).length === 0)
  const list = chance.pick(venue.lists.filter(isWhole))
  if (!desk || !list) return
  applyRows(desk, list.event, list.rows)
  for (const pass of list.passes) venue.record(desk, 'issue', { pass })
  venue.tell(`${desk.name} imports again ${list.passes.map(describe).join(', ')}`)
}

/** Guests who never come, to fill the lines. A revocation follows at once. */
export async function importLongList(venue, chance) {
  const desk = chance.pick(venue.desks)
  if (!desk || venue.hasLongList) return
  venue.hasLongList = true
  venue.disturb()
  const rows = Array.from({ length: LONG_LIST }, (_, row) => ({ name: `Absent ${row}` }))
  applyRows(desk, venue.events[0], rows)
  venue.tell(`${desk.name} imports a long list`)
  await revokeThenScan(venue, chance)
}

export const revoke = onPass('revokes', ({ venue, desk, pass, parts }) => {
  if (isRevoked(parts, pass)) return false
  parts.passes.setStatus(TENANT, pass.id, 'revoked')
  return venue.record(desk, 'revoke', { pass })
})

export async function revokeThenScan(venue, chance) {
  issue(venue, chance)
  await passTime(chance.pick([0, 100, 100]))
  revoke(venue, chance)
  const { kind, pass } = venue.facts.at(-1) ?? {}
  if (kind !== 'revoke') return
  await passTime(1000)
  for (const computer of venue.computers) startScan(venue, chance, computer, pass)
}

export const reissue = onPass('reissues', ({ venue, desk, pass, parts }) => {
  if (isRevoked(parts, pass)) return false
  const { code } = parts.passes.reissue(TENANT, pass.id)
  const { generation } = parts.passStates.get(TENANT, pass.id)
  const made = venue.record(desk, 'reissue', { pass, generation })
  return pass.tickets.push({ code, generation, made })
})

export const erase = onPass('erases', ({ venue, desk, pass, parts }) => {
  parts.journal.erase(TENANT, [pass.id])
  return venue.record(desk, 'erase', { pass })
})

/** A kiosk knows nothing of the clock of one that it has never heard of. */
function hasHeardOfAll(venue, computer) {
  const heads = computer.heads()
  return !computer.mustJoin && venue.members.every(({ id }) => id in heads)
}

export function startScan(venue, chance, computer, pass, direction = 'in') {
  const door = pass.event.doors[chance.oneIn(4) ? 1 : 0]
  if (!computer.parts?.doors.find(TENANT, door.id) || !computer.parts.events.find(TENANT, door.eventId))
    return
  // A guest does not come in and go out in one moment.
  if (pass.scans.some((other) => other.direction !== direction && other.endedAt === undefined)) return
  const ticket = chance.oneIn(3) ? chance.pick(pass.tickets) : pass.tickets.at(-1)
  const given = door.steps.filter(() => chance.oneIn(2))
  const answers = given.length > 0 ? Object.fromEntries(given.map(({ id }) => [id, true])) : undefined
  const conclude = beginScan(venue, { computer, pass, ticket, door, direction, answers })
  void computer
    .run(({ doorkeeper }) =>
      doorkeeper.scan(TENANT, door.id, { code: ticket.code, direction, answers }, answers && BY_STAFF),
    )
    .then(conclude)
}

/** Notes what the door knows now. Returns what to call with the verdict. */
export function beginScan(venue, { computer, pass, ticket, door, direction, answers }) {
  const medium = ticket.code ? (ticket.generation ? `, code ${ticket.generation}` : '') : ', by name'
  const scan = {
    ...{
      computer,
      pass,
      ticket,
      door,
      direction,
      answers,
      day: venue.day,
      mayOvercount: venue.mayOvercount,
      knewTheDay: !venue.hasWrongClocks || hasHeardOfAll(venue, computer),
      wasQuiet: venue.isQuiet && !computer.isRemoved,
    },
    ...{ startedAt: elapsed(), firstTurn: venue.nextTurn(), heads: computer.heads() },
    ...{ host: venue.termAt(computer), hostHeads: venue.hostOf(computer)?.heads() ?? {} },
    title: `${computer.name} scans ${describe(pass)} ${direction}${medium}${answers ? `, with ${Object.keys(answers)}` : ''}`,
  }
  venue.scans.push(scan)
  pass.scans.push(scan)
  venue.tell(scan.title)
  const forget = computer.onCrash(() => (scan.endedAt = elapsed()))
  return (verdict) => {
    forget()
    Object.assign(scan, { verdict, endedAt: elapsed(), lastTurn: venue.nextTurn() })
    venue.tell(`${scan.title}: ${verdict.reason}${verdict.alone ? ', alone' : ''}`)
    const kind = verdict.decision === 'deny' ? 'denial' : direction === 'in' ? 'entry' : 'exit'
    venue.record(computer, kind, { pass, scan, day: scan.day, host: scan.host })
  }
}

export function scan(venue, chance) {
  const pass = somePass(venue.passes, chance)
  if (!pass) return
  const direction = pass.event.rules.reentry && chance.oneIn(2) ? 'out' : 'in'
  startScan(venue, chance, chance.pick(venue.computers), pass, direction)
}

export async function atEveryDoor(venue, chance, pass) {
  for (const computer of chance.some(venue.computers, 3)) {
    startScan(venue, chance, computer, pass)
    await passTime(chance.pick([0, 0, 1, 3]))
  }
}

/** One pass at several doors at once. */
export async function race(venue, chance) {
  const pass = somePass(venue.passes, chance)
  if (pass) await atEveryDoor(venue, chance, pass)
}

/** More guests than the festival holds. */
export async function rush(venue, chance) {
  const guests = venue.passes.filter(({ event }) => event.rules.capacity)
  for (const pass of chance.some(guests, 5)) {
    startScan(venue, chance, chance.pick(venue.computers), pass)
    await passTime(chance.pick([0, 1, 50]))
  }
}

/** The guest may be at the doors again within moments. */
export async function undo(venue, chance) {
  const desk = chance.pick(venue.desks)
  if (!desk) return
  const heads = desk.heads()
  const isOpen = (entry) => !ofKind('undo', entry.pass.facts).some(({ of }) => of === entry)
  const entries = ofKind('entry', venue.facts).filter(
    (one) => holds(heads, one) && one.pass.id && knows(desk, one.pass),
  )
  const entry = chance.pick(entries.filter(isOpen).slice(-4))
  if (!entry) return
  const { pass } = entry
  desk.run((parts) => parts.desk.undo(ADMIN, pass.id, entry.scan.verdict.id))
  venue.record(desk, 'undo', { pass, of: entry })
  venue.tell(`${desk.name} undoes the entry of ${describe(pass)} at ${entry.at}`)
  if (chance.oneIn(3)) return
  await passTime(chance.pick([0, 1, 2, 3, 10, 30]))
  await atEveryDoor(venue, chance, pass)
}
