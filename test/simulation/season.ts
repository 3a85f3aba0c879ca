import { hash } from 'node:crypto'
import { mkdtempSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { hashPassword } from '../../server/access/passwords.ts'
import { newId } from '../../server/base/random.ts'
import { MAIN_TENANT as TENANT } from '../../shared/access/access.ts'
import { checkEnd, checkVerdicts } from './checks.ts'
import * as computers from './computer-operations.ts'
import * as guests from './guest-operations.ts'
import * as night from './night-operations.ts'
import { checkFair } from './phone-checks.ts'
import * as phones from './phone-operations.ts'
import * as programme from './programme-operations.ts'
import { Venue } from './venue.ts'
import { chanceOf, seedProduct } from './world/chance.ts'
import { resetNetwork } from './world/network.ts'
import { passTime, resetTime } from './world/time.ts'

const STEPS = 70
const PAUSES = [0, 0, 1, 5, 30, 30, 120, 400, 1500]
const password = await hashPassword('a made-up password')

/** With their weights. A new operation is a function in one of the files of operations, and a line here. */
const ALWAYS = [
  [guests.issue, 8],
  [guests.importList, 3],
  [guests.scan, 14],
  [guests.race, 8],
  [computers.putInOrder, 2],
]
/** Each seed leaves out about a third of these, since a fault often shows only when other trouble stays away. */
const SOMETIMES = [
  [guests.rush, 4],
  [guests.undo, 5],
  [guests.revoke, 2],
  [guests.revokeThenScan, 2],
  [guests.reissue, 1],
  [guests.erase, 1],
  [guests.importAgain, 1],
  [guests.importLongList, 0.25],
  [computers.spoilLine, 4],
  [computers.mendLine, 3],
  [computers.crash, 2],
  [computers.backUp, 2],
  [computers.restore, 1.5],
  [computers.rejoin, 1],
  [computers.addKiosk, 1],
  [computers.makeHost, 0.5],
  [computers.removeKiosk, 0.75],
  [computers.dismissAdmin, 1],
  [computers.setClock, 1],
  [computers.nextDay, 1.5],
]

/** Lower seeds leave these out, so that those which have found a fault keep their story. */
const FIRST_WITH_PROGRAMME = 2001
const PROGRAMME = [
  [programme.issueSeasonTicket, 3],
  [programme.issueOrder, 2],
  [programme.checkInParty, 4],
  [programme.putOnList, 4],
  [programme.closeList, 1],
  [programme.goToWorkshop, 6],
]

const FIRST_WITH_NIGHT = 3001
const NIGHT = [
  [night.arrive, 20],
  [night.click, 10],
  [night.correctCount, 2],
  [night.sellEntry, 8],
  [night.watch, 4],
  [night.clear, 3],
  [night.reimport, 4],
]

/** These seeds have phones in place of the programme and the night, so that phones meet the computers' trouble often. */
const FIRST_WITH_PHONES = 4001
const PHONES = [
  [phones.pairPhone, 4],
  [phones.issueForFair, 12],
  [phones.revokeAtFair, 2],
  [phones.changeContact, 8],
  [phones.scanAtPhone, 40],
  [phones.clickAtPhone, 4],
  [phones.reloadPhone, 4],
  [phones.handIn, 14],
]

async function open(venue, chance, { hasProgramme, hasNight, hasPhones }) {
  const first = await venue.addComputer()
  first.run((parts) => {
    venue.addEvents(first)
    if (hasProgramme) venue.addProgramme(first)
    if (hasPhones) phones.addFair(venue, first)
    if (hasNight) {
      venue.addNight(first)
      night.setPrices(venue, first)
    }
    for (const name of ['Admin 1', 'Admin 2'])
      parts.accounts.staff.save(TENANT, { id: newId(), name, role: 'admin', password })
  })
  guests.issue(venue, chance)
  computers.backUp(venue, chance)
  if (chance.oneIn(8)) await computers.restore(venue, chance)
  for (let more = 1 + chance.below(2); more > 0; more--) await computers.addKiosk(venue, chance)
  await computers.putInOrder(venue, chance)
  if (hasPhones)
    for (const start of [phones.issueForFair, phones.pairPhone, phones.pairPhone]) start(venue, chance)
}

async function play(venue, chance, seed) {
  const hasPhones = seed >= FIRST_WITH_PHONES
  const [hasProgramme, hasNight] = [FIRST_WITH_PROGRAMME, FIRST_WITH_NIGHT].map(
    (first) => seed >= first && !hasPhones,
  )
  const chosen = [...ALWAYS, ...SOMETIMES.filter(() => !chance.oneIn(3)), ...(hasProgramme ? PROGRAMME : [])]
  if (hasNight) chosen.push(...NIGHT)
  if (hasPhones) chosen.push(...PHONES)
  const lots = chosen.flatMap(([operation, weight]) => Array(weight * 4).fill(operation))
  await open(venue, chance, { hasProgramme, hasNight, hasPhones })
  for (let step = 0; step < STEPS; step++) {
    await chance.pick(lots)(venue, chance)
    await passTime(chance.pick(PAUSES))
  }
  venue.disturb()
  await computers.putInOrder(venue, chance)
  if (hasPhones) await phones.closeFair(venue, chance)
  checkVerdicts(venue)
  await checkEnd(venue)
  if (hasPhones) checkFair(venue)
}

/** Plays one seed. `digest` covers the story and every journal entry's place and time. */
export async function runSeason(seed, scratch) {
  resetTime()
  resetNetwork()
  seedProduct(seed)
  const folder = mkdtempSync(join(scratch, 'seed-'))
  const venue = new Venue({ scratch, folder })
  let fault
  const note = (error) => (fault ??= error)
  process.on('unhandledRejection', note)
  await play(venue, chanceOf(seed), seed).catch(note)
  process.off('unhandledRejection', note)
  const running = venue.computers.filter(({ isOn }) => isOn)
  const journals = running.map((one) => one.all('SELECT origin, seq, hlc, type FROM journal ORDER BY 1, 2'))
  for (const computer of running) computer.crash({ silently: true })
  rmSync(folder, { recursive: true })
  const { story, scans, facts } = venue
  return {
    fault,
    story,
    scans,
    facts,
    digest: hash('sha256', JSON.stringify([story, journals])).slice(0, 16),
  }
}
