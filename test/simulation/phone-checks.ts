// What must hold at the fair. Like `model.ts`, it judges from the facts alone.
import assert from 'node:assert/strict'
import { Anomalies } from '../../server/door/anomalies/anomalies.ts'
import { MAIN_TENANT as TENANT } from '../../shared/access/access.ts'
import { holds } from './facts.ts'

const isAdmit = (verdict) => verdict?.decision === 'admit'
/** A restore or a removal can take away what a computer once had. */
const survives = (heads, then) => Object.entries(then).every(([origin, seq]) => holds(heads, { origin, seq }))

/** A phone alone knows its copy and what it has shown. */
export function checkPhoneVerdict(guest, tried) {
  const { phone, body, shown } = tried
  const { admitted, revoked, listed } = phone.copied
  const hasShown = guest.tries.some((one) => one !== tried && one.phone === phone && isAdmit(one.shown))
  const isUsed = hasShown || admitted.some(({ id }) => id === guest.id)
  const isOwnEntry = admitted.some(({ scanId }) => scanId === tried.id)
  const objection = revoked.includes(guest.id) ? 'revoked' : isUsed && 'already_used'
  const known = (!isOwnEntry && objection) || 'ok'
  const isListed = listed.includes(guest.id)
  // A computer that has not heard of the guest may lack their ticket's key too.
  if (!isListed && ['unknown_code', 'untrusted_issuer'].includes(shown.reason)) return
  // What becomes of a removed computer's tickets is the other model's matter.
  if (phone.copied.hasRemovals && body.code === guest.code)
    if (['untrusted_issuer', 'replaced', 'revoked'].includes(shown.reason)) return
  assert.equal(shown.reason, known, `${phone.name} says ${shown.reason} to ${guest.name}, not ${known}`)
}

function checkGuest(computer, fair, guest, logged) {
  const heads = computer.heads()
  for (const { id, shown, heads: then } of guest.tries) {
    const decisions = logged.filter(({ scanId }) => scanId === id).map(({ decision }) => decision)
    assert.ok(decisions.length <= 1, `${id} is in the log ${decisions.length} times`)
    if (survives(heads, then))
      assert.deepEqual(decisions, [shown.decision], `${id} is not logged as it was shown`)
  }
  const entries = logged.filter((one) => one.passId === guest.id && isAdmit(one))
  const { items } = new Anomalies(computer.parts).list(TENANT, {
    passId: guest.id,
    eventId: fair.id,
    limit: 500,
  })
  const doubles = items.filter(({ kind }) => kind === 'double_entry').length
  assert.equal(
    doubles,
    Math.max(0, entries.length - 1),
    `${guest.name} has ${doubles} doubles in ${entries.length}`,
  )
  const { revoked } = guest
  for (const { id, scanId } of entries) {
    const reports = items.filter(
      ({ kind, entries }) => kind === 'revoked_entry' && entries[0].verdictId === id,
    )
    const isLate =
      revoked &&
      survives(heads, revoked.heads) &&
      guest.tries.find((one) => one.id === scanId).turn > revoked.turn
    assert.ok(
      reports.length >= (isLate ? 1 : 0) && reports.length <= 1,
      `${scanId} has ${reports.length} reports`,
    )
  }
}

/** For a venue whose phones have handed in, and that has been put in order. */
export function checkFair({ fair, kept: [computer] }) {
  if (!computer.parts.doors.find(TENANT, fair.lockId)) return
  const sql = 'SELECT id, scan_id AS scanId, pass_id AS passId, decision FROM verdicts WHERE event_id = ?'
  const logged = computer.all(sql, fair.id)
  for (const guest of fair.guests) checkGuest(computer, fair, guest, logged)

  const heads = computer.heads()
  const clicked = computer.inside(fair) - new Set(logged.filter(isAdmit).map(({ passId }) => passId)).size
  const sum = (deeds) => deeds.reduce((total, { change = 0 }) => total + change, 0)
  const [fewest, most] = [sum(fair.deeds.filter((deed) => survives(heads, deed.heads))), sum(fair.deeds)]
  assert.ok(
    clicked >= fewest && clicked <= most,
    `The fair has ${clicked} clicked in, not ${fewest} to ${most}`,
  )
}
