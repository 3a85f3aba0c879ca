// Phones at the doors of a fair, where each pass gets in once. The operations are like those of `guest-operations.ts`.
// The fair is apart from the other events, because a phone's verdict has no place in a journal until it is handed in.
import assert from 'node:assert/strict'
import { createEventWithDoor } from '../../server/door/doors.ts'
import { MAIN_TENANT as TENANT } from '../../shared/access/access.ts'
import { HOUR, SECOND } from '../../shared/base/clock.ts'
import { putInOrder } from './computer-operations.ts'
import { ADMIN, knows } from './guest-operations.ts'
import { checkPhoneVerdict } from './phone-checks.ts'
import { Phone } from './phone.ts'
import { passTime } from './world/time.ts'

const SCANS = 'POST /v1/locks/:id/scans'
const COUNTS = 'POST /v1/locks/:id/counts'
const MAX_PHONES = 3
const ADMITS =
  "SELECT pass_id AS id, scan_id AS scanId FROM verdicts WHERE event_id = ? AND decision = 'admit'"

const desksOf = ({ kept, fair }) => kept.filter(({ parts }) => parts?.doors.find(TENANT, fair.lockId))
const reachesHome = (venue, phone) => phone.isInContact && desksOf(venue).includes(phone.home)
const someGuest = ({ fair: { guests } }, chance) => chance.pick(chance.oneIn(3) ? guests : guests.slice(-3))

export function addFair(venue, { parts }) {
  const { id, lockId } = createEventWithDoor(parts, TENANT, { name: 'fair', timeZone: 'Europe/Berlin' })
  venue.fair = { id, lockId, doors: [{ id: lockId }], guests: [], phones: [], deeds: [] }
}

/** Resolves to nothing if the computer crashes first. */
function answerOf(computer, work) {
  return new Promise((resolve, reject) => {
    const forget = computer.onCrash(resolve)
    work().then(resolve, reject).finally(forget)
  })
}

/** Notes what the phone's copy must hold from now on. */
function noteCopy({ fair, removals }, phone) {
  const { home } = phone
  const isRevoked = ({ id }) => home.parts.passStates.get(TENANT, id).status === 'revoked'
  phone.copied = {
    hasRemovals: removals.length > 0,
    admitted: home.all(ADMITS, fair.id),
    revoked: fair.guests.filter(isRevoked).map(({ id }) => id),
    listed: fair.guests.filter((guest) => knows(home, guest)).map(({ id }) => id),
  }
}

function sync(venue, phone) {
  if (!reachesHome(venue, phone)) return
  phone.sync()
  noteCopy(venue, phone)
}

function pairAt(venue, phone, computer) {
  phone.pair(computer)
  noteCopy(venue, phone)
  venue.tell(`${phone.name} is paired at ${computer.name}`)
}

export function pairPhone(venue, chance) {
  const { phones, lockId } = venue.fair
  const computer = chance.pick(desksOf(venue))
  if (!computer || phones.length >= MAX_PHONES) return
  phones.push(new Phone(`Phone ${phones.length + 1}`, lockId, chance.pick([0, 0, 2 * SECOND, -HOUR])))
  pairAt(venue, phones.at(-1), computer)
}

export function issueForFair(venue, chance) {
  const { id: eventId, guests } = venue.fair
  const desk = chance.pick(desksOf(venue))
  if (!desk) return
  const [name, barcode] = [`Visitor ${guests.length}`, `FAIR-${guests.length}`]
  const { id, code } = desk.run(({ passes }) => passes.issue(TENANT, eventId, { name, barcode }))
  guests.push({ id, name, code, barcode, tries: [] })
  venue.tell(`${desk.name} issues ${name}`)
}

export function revokeAtFair(venue, chance) {
  const [desk, guest] = [chance.pick(desksOf(venue)), someGuest(venue, chance)]
  if (!desk || !guest || guest.revoked || !knows(desk, guest)) return
  desk.run(({ passes }) => passes.setStatus(TENANT, guest.id, 'revoked'))
  guest.revoked = { turn: venue.nextTurn(), heads: desk.heads() }
  venue.tell(`${desk.name} revokes ${guest.name}`)
}

const onPhone = (act) => async (venue, chance) => {
  const phone = chance.pick(venue.fair.phones)
  if (phone) await act(venue, chance, phone)
}

export const changeContact = onPhone((venue, _, phone) => {
  phone.isInContact = !phone.isInContact
  venue.tell(`${phone.name} ${phone.isInContact ? 'has' : 'loses'} contact`)
  sync(venue, phone)
})

export const reloadPhone = onPhone((venue, _, phone) => {
  phone.reload()
  venue.tell(`${phone.name} is reloaded`)
})

/** In contact the computer decides, unless its answer is lost. The phone then decides on the same request. */
export const scanAtPhone = onPhone(async (venue, chance, phone) => {
  const guest = someGuest(venue, chance)
  if (!guest) return
  if (chance.oneIn(2)) sync(venue, phone)
  const { home } = phone
  const body = { code: chance.oneIn(4) ? guest.barcode : guest.code, scanId: `scan-${venue.nextTurn()}` }
  const tried = { id: body.scanId, phone, body, turn: venue.nextTurn() }
  guest.tries.push(tried)
  venue.fair.deeds.push(tried)
  let answer
  if (reachesHome(venue, phone)) {
    const asked = answerOf(home, () => home.serve(phone.principal, SCANS, { id: phone.lockId }, body))
    void asked.then((verdict) => (answer = tried.atComputer = verdict))
    await passTime(300, () => !!answer)
    if (chance.oneIn(3)) {
      answer = undefined
      if (chance.oneIn(2)) sync(venue, phone)
    }
  }
  if (answer) {
    phone.saw(SCANS, body, answer)
    Object.assign(tried, { shown: answer, heads: home.heads() })
  } else {
    tried.shown = phone.alone(SCANS, body)
    checkPhoneVerdict(guest, tried)
  }
  const how = answer
    ? `by ${home.name}`
    : `alone${tried.atComputer ? `, after ${tried.atComputer.reason} was lost` : ''}`
  venue.tell(`${phone.name} scans ${guest.name} as ${tried.id}: ${tried.shown.reason}, ${how}`)
})

export const clickAtPhone = onPhone((venue, chance, phone) => {
  const body = { id: `click-${venue.nextTurn()}`, change: 1 + chance.below(3) }
  // The request arrives, and its answer is lost.
  if (reachesHome(venue, phone)) void phone.home.serve(phone.principal, COUNTS, { id: phone.lockId }, body)
  phone.alone(COUNTS, body)
  venue.fair.deeds.push(body)
  venue.tell(`${phone.name} counts ${body.change}, as ${body.id}`)
})

/** Resolves to the receipt, if the phone gets one. */
async function handInAt(venue, phone, computer, isAnswerLost) {
  const receipt = await answerOf(computer, () => phone.handIn(computer)).catch((error) => {
    if (error.status !== 401) throw error
  })
  venue.tell(
    `${phone.name} hands in at ${computer.name}: ${receipt?.settled}${isAnswerLost ? ', unanswered' : ''}`,
  )
  if (!receipt || isAnswerLost) return undefined
  for (const deed of venue.fair.deeds) if (receipt.settled.includes(deed.id)) deed.heads = computer.heads()
  phone.unsent = phone.unsent.filter(({ id }) => !receipt.settled.includes(id))
  return receipt
}

/** At its own computer or another. The next trouble may meet it half way. */
export const handIn = onPhone(async (venue, chance, phone) => {
  const computer = chance.oneIn(2) ? phone.home : chance.pick(desksOf(venue))
  if (!desksOf(venue).includes(computer) || phone.unsent.length === 0) return
  void handInAt(venue, phone, computer, chance.oneIn(3))
  await passTime(chance.pick([0, 10, 10]))
})

/** Every phone hands in, after a new pairing if no computer knows it any more, and an admin accepts what was held. */
export async function closeFair(venue, chance) {
  const finish = async (work) => {
    let isDone = false
    const result = work.finally(() => (isDone = true))
    await passTime(10 * SECOND, () => isDone)
    return result
  }
  const [desk] = desksOf(venue)
  // A restore may have gone back to before the fair.
  if (!desk) return
  for (const phone of venue.fair.phones) {
    const computer = chance.pick(desksOf(venue))
    if (!(await finish(handInAt(venue, phone, computer)))) {
      pairAt(venue, phone, computer)
      await finish(handInAt(venue, phone, computer))
    }
    assert.deepEqual(phone.unsent, [], `${phone.name} cannot hand in`)
  }
  for (const computer of venue.kept) {
    venue.disturb()
    await putInOrder(venue, chance)
    for (const { id } of computer.serve(ADMIN, 'GET /v1/phones', {}).items) {
      const ids = computer.serve(ADMIN, 'GET /v1/phones/:id/held', { id }).items.map((held) => held.id)
      if (ids.length === 0) continue
      const { held } = await finish(computer.serve(ADMIN, 'POST /v1/phones/:id/held/accept', { id }, { ids }))
      venue.tell(`${computer.name} accepts ${ids.length} held deeds`)
      assert.equal(held, 0, `${computer.name} cannot accept a phone's deeds`)
    }
  }
  venue.disturb()
  await putInOrder(venue, chance)
}
