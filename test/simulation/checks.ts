import assert from 'node:assert/strict'
import { MAIN_TENANT as TENANT } from '../../shared/access/access.ts'
import { Anomalies } from '../../server/door/anomalies/anomalies.ts'
import { overviewOf } from '../../server/fleet/overview.ts'
import { rowsOf, SHARED_TABLES } from '../server/sharing/tables.ts'
import { holds, ofKind } from './facts.ts'
import { disputesDue, faultOf } from './model.ts'
import { countsDue } from './night-model.ts'
import { PRICE } from './night-operations.ts'
import { passTime } from './world/time.ts'

const titleOf = (scan) => `${scan.title} at ${scan.startedAt}`

export function checkVerdicts(venue) {
  for (const scan of venue.scans) {
    assert.ok(scan.endedAt !== undefined, `${titleOf(scan)} got no verdict`)
    const fault = scan.verdict && faultOf(venue, scan)
    assert.ok(!fault, `${titleOf(scan)} ${fault}`)
  }
}

function checkAllEqual([first, ...others]) {
  for (const table of SHARED_TABLES) {
    const rows = rowsOf(first, table)
    for (const other of others)
      assert.deepEqual(rowsOf(other, table), rows, `${other.name} and ${first.name} differ in ${table}`)
  }
}

function checkNothingLost(venue, computer) {
  const heads = computer.heads()
  const logged = new Map(
    computer.all('SELECT id, reason FROM verdicts').map(({ id, reason }) => [id, reason]),
  )
  for (const fact of venue.facts.filter(({ mayBeLost }) => !mayBeLost)) {
    assert.ok(holds(heads, fact), `The ${fact.kind} at ${fact.at} is lost`)
    const { id, reason } = fact.scan?.verdict ?? {}
    assert.equal(logged.get(id), reason, `The verdict at ${fact.at} is not in the log`)
  }
}

function checkDisputes(pass, facts, disputes) {
  const doubles = disputes.filter(({ kind }) => kind === 'double_entry').length
  const { fewest, most } = disputesDue(pass, facts)
  assert.ok(
    doubles >= fewest && doubles <= most,
    `${pass.name} has ${doubles} doubles, not ${fewest} to ${most}`,
  )

  const revocations = ofKind('revoke', facts)
  for (const entry of ofKind('entry', facts)) {
    const reports = disputes.filter(
      ({ kind, entries }) => kind === 'revoked_entry' && entries[0].verdictId === entry.scan.verdict.id,
    )
    const fewest = revocations.some(({ turn }) => turn < entry.scan.firstTurn) ? 1 : 0
    assert.ok(
      reports.length >= fewest && reports.length <= 1,
      `The entry at ${entry.at} has ${reports.length} reports`,
    )
  }
}

function checkGuest(venue, { parts, all }, pass, facts) {
  if (ofKind('issue', facts).length === 0) return
  const isErased = ofKind('erase', facts).length > 0
  assert.equal(parts.guestList.find(TENANT, pass.id)?.name, isErased ? '' : pass.name)
  if (isErased) assert.deepEqual(all('SELECT seq FROM journal_personal WHERE subject = ?', pass.id), [])
  const isRevoked = parts.passStates.get(TENANT, pass.id).status === 'revoked'
  if (isRevoked && venue.removals.some(({ passes }) => passes === 'revoke')) return
  // A revocation goes ahead of its journal, so it can outlast a kiosk whose journal was lost.
  if (isRevoked && ofKind('revoke', pass.facts).length > 0) return
  assert.equal(isRevoked, ofKind('revoke', facts).length > 0, `Whether ${pass.name} is revoked`)
}

function checkHeadCounts(venue, computer, facts) {
  const undone = ofKind('undo', facts).map(({ of }) => of)
  for (const event of venue.events.filter(({ rules }) => !rules.reentry)) {
    const entries = ofKind('entry', facts).filter((one) => one.pass.event === event && !undone.includes(one))
    const counted = entries.filter(({ day }) => event.rules.entriesPer !== 'day' || day === venue.day)
    const inside = computer.inside(event)
    const mayOvercount = venue.mayOvercount && event.rules.entriesPer === 'day'
    const due = countsDue(event, counted, facts)
    assert.ok(
      due.some(({ fewest, most }) => inside >= fewest && (inside <= most || mayOvercount)),
      `${computer.name}'s count of the ${event.name} is ${inside}, not ${JSON.stringify(due)}`,
    )
  }
}

function checkSales(venue, computer, facts) {
  const sold = venue.walkUps.filter((pass) => ofKind('entry', facts).some((entry) => entry.pass === pass))
  assert.deepEqual(
    computer.all('SELECT id, amount FROM sales ORDER BY id'),
    sold
      .map(({ saleId }) => saleId)
      .sort()
      .map((id) => ({ id, amount: PRICE.amount })),
    'The sales are not those of the walk-ups who came in',
  )
}

async function checkKioskList(venue, computer) {
  let view
  void computer
    .run((parts) => overviewOf(parts.fleet, parts.clock, parts.guestList))
    .then((one) => (view = one))
  await passTime(2000, () => !!view)
  if (venue.kept.length === 1) return
  const connected = view.kiosks.filter(({ isConnected, isSelf }) => isConnected || isSelf).map(({ id }) => id)
  const unheardOf = venue.removals.filter((one) => !holds(computer.heads(), one)).map(({ kiosk }) => kiosk)
  assert.deepEqual(
    connected.filter((id) => !unheardOf.includes(id)).sort(),
    venue.kept.map(({ id }) => id).sort(),
    `The kiosks that ${computer.name} lists`,
  )
}

/** For a venue that has been put in order. */
export async function checkEnd(venue) {
  const [first] = venue.kept
  checkAllEqual(venue.kept)
  checkNothingLost(venue, first)
  const heads = first.heads()
  const kept = (facts) => facts.filter((fact) => holds(heads, fact))
  checkSales(venue, first, kept(venue.facts))
  const anomalies = new Anomalies(first.parts)
  for (const pass of venue.passes) {
    checkGuest(venue, { parts: first.parts, all: first.all.bind(first) }, pass, kept(pass.facts))
    const disputes = anomalies.list(TENANT, { passId: pass.id, eventId: pass.event.id, limit: 500 })
    checkDisputes(pass, kept(pass.facts), disputes.items)
  }
  for (const computer of venue.kept) {
    checkHeadCounts(venue, computer, kept(venue.facts))
    await checkKioskList(venue, computer)
    const staff = computer.parts.accounts.staff.list(TENANT)
    assert.ok(
      staff.some(({ role }) => role === 'admin'),
      `${computer.name} has no admin`,
    )
  }
  assert.deepEqual(
    venue.logged.filter((line) => /failed|forged|set aside|is a copy/.test(line)),
    [],
  )
}
