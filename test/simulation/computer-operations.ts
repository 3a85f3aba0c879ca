// What happens to the computers. Each operation takes `(venue, chance)`, and does nothing where it cannot apply.
import assert from 'node:assert/strict'
import { Staff } from '../../server/access/staff.ts'
import { ApiError } from '../../server/base/errors.ts'
import { MAIN_TENANT as TENANT } from '../../shared/access/access.ts'
import { DAY, HOUR, MINUTE, SECOND } from '../../shared/base/clock.ts'
import { ADMIN } from './guest-operations.ts'
import { holds } from './facts.ts'
import { GOOD_LINE, setLine } from './world/network.ts'
import { elapsed, passTime, skipTime } from './world/time.ts'

const MAX_COMPUTERS = 5
const BAD_LINES = {
  cut: { ...GOOD_LINE, isCut: true },
  stalled: { ...GOOD_LINE, isStalled: true },
  narrow: { delay: 10, bytesPerMs: 30 },
  far: { ...GOOD_LINE, delay: 60 },
  'too far': { ...GOOD_LINE, delay: 200 },
}
const WRONG_CLOCKS = [0, 90 * SECOND, 3 * HOUR, -3 * HOUR, DAY, -DAY, 400 * DAY, -400 * DAY]
/** A join that fails for one of these is tried again. */
const PASSING = ['kiosk_unreachable', 'invitation_expired']

const isOn = (computer) => computer.isOn

function changeLine(venue, computer, name, line) {
  venue.disturb(computer)
  setLine(computer, line)
  venue.tell(`${computer.name}'s line is ${name}`)
}

export function spoilLine(venue, chance) {
  changeLine(venue, chance.pick(venue.computers), ...chance.pick(Object.entries(BAD_LINES)))
}

export function mendLine(venue, chance) {
  const computer = chance.pick(venue.computers.filter(({ line }) => line !== GOOD_LINE))
  if (computer) changeLine(venue, computer, 'good', GOOD_LINE)
}

function switchOff(venue, computer, silently) {
  venue.disturb(computer)
  const heads = computer.heads()
  computer.crash({ silently })
  computer.isJoining = false
  venue.tell(`${computer.name} ${silently ? 'loses its power' : 'crashes'}`)
  return heads
}

async function switchOn(venue, computer) {
  venue.disturb(computer)
  await computer.start()
  venue.tell(`${computer.name} starts as ${computer.id}`)
}

export async function crash(venue, chance) {
  const computer = chance.pick(venue.computers.filter(isOn))
  if (!computer) return
  const before = switchOff(venue, computer, chance.oneIn(2))
  if (chance.oneIn(3)) return
  await passTime(chance.pick([0, 300, 2000]))
  await switchOn(venue, computer)
  const lost = venue.facts.filter((fact) => holds(before, fact) && !holds(computer.heads(), fact))
  assert.equal(lost.length, 0, `${computer.name} lost entries in a crash`)
}

export function backUp(venue, chance) {
  const computer = chance.pick(venue.desks)
  if (!computer) return
  computer.backUp()
  venue.tell(`${computer.name} makes its backup ${computer.backups.length}`)
}

export async function restore(venue, chance) {
  const isLeftVenue = (one) => venue.kept.some((other) => other !== one && !other.mustJoin)
  const computer = chance.pick(
    venue.kept.filter((one) => one.backups.length > 0 && (venue.computers.length === 1 || isLeftVenue(one))),
  )
  if (!computer) return
  if (computer.isOn) switchOff(venue, computer, true)
  const backup = chance.pick(computer.backups)
  await passTime(1)
  await computer.restore(backup)
  computer.mustJoin = venue.computers.length > 1
  computer.invitation = undefined
  venue.tell(`${computer.name} is restored from its backup ${computer.backups.indexOf(backup) + 1}`)
  venue.writeOffUnheld()
  await switchOn(venue, computer)
  if (chance.oneIn(2)) await rejoin(venue, chance)
}

/** Starts a join, as an admin would: with a new invitation each time. */
async function startJoin(venue, computer, inviter) {
  venue.disturb(computer)
  computer.isJoining = true
  const { invitation } = await inviter.run(({ fleet }) => fleet.joining.invite())
  venue.tell(`${computer.name} asks to join ${inviter.name}`)
  void computer
    .run(({ fleet }) => fleet.joining.join(invitation))
    .then(
      () => 'joined',
      (error) => {
        if (![...PASSING, 'already_member'].includes(error.code)) throw error
        return error.code
      },
    )
    .then((outcome) => {
      if (!computer.isOn) return
      computer.isJoining = false
      computer.mustJoin = PASSING.includes(outcome)
      venue.tell(`${computer.name}'s join ends: ${outcome}`)
    })
}

export async function rejoin(venue, chance) {
  const computer = chance.pick(venue.kept.filter((one) => one.isOn && one.mustJoin && !one.isJoining))
  const inviter = chance.pick(venue.members)
  if (!computer || !inviter) return
  await startJoin(venue, computer, inviter)
  // Now and then the next trouble meets the join half way.
  await passTime(chance.oneIn(5) ? chance.below(20) : 10 * SECOND, () => !computer.isJoining)
}

export async function addKiosk(venue, chance) {
  if (venue.computers.length >= MAX_COMPUTERS) return
  venue.disturb()
  const computer = await venue.addComputer()
  venue.tell(`${computer.name} is new, as ${computer.id}`)
  await rejoin(venue, chance)
}

export function makeHost(venue, chance) {
  const computer = chance.pick(venue.members.filter(({ parts }) => parts.fleet.syncStatus !== 'single'))
  if (computer) appointHost(venue, computer)
}

function appointHost(venue, computer) {
  venue.computers.forEach((one) => venue.disturb(one))
  venue.hostChanges++
  computer.run(({ fleet }) => fleet.makeHost(computer.id))
  venue.tell(`${computer.name} makes itself the host`)
}

/** The removed computer goes on scanning, until it hears of it or the venue is put in order. */
export function removeKiosk(venue, chance) {
  const [by, computer] = chance.some(venue.members, 2)
  if (venue.members.length < 3 || !by.parts.fleet.members.isActive(computer.id)) return
  const passes = chance.pick(['keep', 'keep', 'reissue', 'revoke'])
  venue.computers.forEach((one) => venue.disturb(one))
  venue.hostChanges++
  by.run(({ fleet }) => fleet.remove(computer.id, passes))
  computer.isRemoved = true
  venue.removals.push({ ...venue.record(by, 'removal'), computer, kiosk: computer.id, passes })
  venue.writeOffUnheld()
  venue.tell(`${by.name} removes ${computer.name}, and its passes: ${passes}`)
}

export function dismissAdmin(venue, chance) {
  for (const desk of chance.some(venue.desks, 2)) {
    const admin = chance.pick(desk.parts.accounts.staff.list(TENANT))
    try {
      if (admin) desk.run((parts) => new Staff(parts).remove(ADMIN, admin.id))
      venue.tell(`${desk.name} removes the account ${admin?.name}`)
    } catch (error) {
      if (!(error instanceof ApiError && error.code === 'last_admin')) throw error
    }
  }
}

export async function setClock(venue, chance) {
  await putInOrder(venue, chance)
  // Clocks that are put forward together mean that time has passed.
  venue.computers.forEach((one) => venue.disturb(one))
  skipTime(3 * MINUTE)
  await passTime(2100)
  const computer = chance.pick(venue.members)
  venue.disturb(computer)
  venue.hasWrongClocks = true
  const offset = chance.pick(WRONG_CLOCKS)
  venue.hasClockSetBack ||= offset <= computer.clockOffset - 12 * HOUR
  computer.clockOffset = offset
  venue.tell(`${computer.name}'s clock is off by ${computer.clockOffset / MINUTE} minutes`)
  await passTime(3500)
  await putInOrder(venue, chance)
}

export async function nextDay(venue) {
  await passTime(500)
  venue.computers.forEach((one) => venue.disturb(one))
  skipTime(DAY)
  // A clock that is set back gives the same date twice, and the entries of just before may then count again.
  venue.mayOvercount = venue.hasClockSetBack
  venue.tell(`Day ${++venue.day}`)
}

function isSettled(venue) {
  const standings = venue.kept.map(({ parts: { fleet } }) => (fleet.isBehind ? 'behind' : fleet.syncStatus))
  if (standings.some((standing) => standing !== (standings.length > 1 ? 'together' : standings[0])))
    return false
  const heads = venue.kept.map((computer) => JSON.stringify(computer.heads()))
  return new Set(heads).size === 1 && new Set(venue.kept.map((one) => venue.hostOf(one))).size === 1
}

async function settles(venue, within) {
  for (const end = elapsed() + within; elapsed() < end;) {
    await passTime(250)
    if (isSettled(venue)) return true
  }
  return false
}

async function joinAll(venue, chance) {
  for (let tries = 0; venue.kept.some(({ mustJoin }) => mustJoin); tries++) {
    assert.ok(tries < 20, 'A kiosk cannot join')
    await rejoin(venue, chance)
    await passTime(SECOND, () => venue.kept.every(({ isJoining }) => !isJoining))
  }
}

/** Those that have no way to the others: every kiosk that knew them has been restored or removed while they were away. */
function stranded({ kept }) {
  const knows = (one, other) => one.parts.fleet.members.isActive(other.id)
  const circleOf = (one) => kept.filter((other) => other === one || (knows(one, other) && knows(other, one)))
  const [largest] = kept.map(circleOf).sort((a, b) => b.length - a.length)
  return kept.filter((one) => !circleOf(one).some((other) => largest.includes(other)))
}

/** Does what the manual asks of an admin, and nothing else. The kiosks must then find each other by themselves. */
export async function putInOrder(venue, chance) {
  if (venue.isQuiet) return
  for (const computer of venue.computers) {
    if (computer.line !== GOOD_LINE) changeLine(venue, computer, 'good', GOOD_LINE)
    if (computer.isRemoved && computer.isOn) switchOff(venue, computer, false)
    if (!computer.isRemoved && !computer.isOn) await switchOn(venue, computer)
  }
  await joinAll(venue, chance)
  if (!(await settles(venue, 20 * SECOND))) {
    for (const computer of stranded(venue)) computer.mustJoin = true
    await joinAll(venue, chance)
    // The host may be gone for good: removed by a kiosk that has since lost that news.
    if (venue.kept.every((one) => !venue.hostOf(one))) appointHost(venue, venue.kept[0])
    if (!(await settles(venue, 40 * SECOND))) {
      for (const one of venue.kept)
        venue.tell(
          `${one.name} is ${one.parts.fleet.syncStatus}, under ${venue.hostOf(one)?.name}, with ${JSON.stringify(one.heads())}`,
        )
      assert.fail('The kiosks do not come together')
    }
  }
  // Until each has heard that the others have everything too.
  await passTime(1100)
  for (const scan of venue.scans) scan.settledAt ??= elapsed()
  venue.isQuiet = isSettled(venue)
  venue.tell('The venue is in order')
}
