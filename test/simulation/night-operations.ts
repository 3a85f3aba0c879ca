// Clicks, steps, the watch list and walk-ups. The operations are like those of `guest-operations.ts`.
import assert from 'node:assert/strict'
import { Applier } from '../../server/guest-lists/applier.ts'
import { MAIN_TENANT as TENANT } from '../../shared/access/access.ts'
import { toIso } from '../../shared/base/clock.ts'
import { ADMIN, atEveryDoor, beginScan, describe, knows, startScan } from './guest-operations.ts'
import { holds, ofKind } from './facts.ts'
import { issueTo } from './programme-operations.ts'
import { passTime } from './world/time.ts'

export const PRICE = { name: 'Entry', amount: 1200 }

const send = (desk, route, params, body) => desk.serve(ADMIN, route, params, body)
const isWhole = (desk, pass) => knows(desk, pass) && !desk.parts.journal.isErased(pass.id)

export function setPrices(venue, computer) {
  const prices = { currency: 'EUR', doorMaySell: true, prices: [PRICE] }
  for (const { id } of venue.counted) send(computer, 'PUT /v1/events/:id/prices', { id }, prices)
}

/** A guest of the gig, whose doors have steps, or of an event that is also counted by hand. */
export async function arrive(venue, chance) {
  const desk = chance.pick(venue.desks)
  if (!desk) return
  const event = chance.oneIn(3) ? chance.pick(venue.counted) : venue.gig
  const recent = venue.passes.filter((pass) => pass.event === event).slice(-2)
  const pass = chance.oneIn(4) || recent.length === 0 ? issueTo(venue, desk, event) : chance.pick(recent)
  await passTime(chance.pick([0, 100]))
  if (chance.oneIn(4)) await atEveryDoor(venue, chance, pass)
  else startScan(venue, chance, chance.pick(venue.computers), pass)
}

function sendClick(venue, desk, click) {
  const { event, id, change } = click
  const before = desk.parts.journal.ownSeq()
  void send(desk, 'POST /v1/locks/:id/counts', { id: event.doors[0].id }, { id, change })
  if (desk.parts.journal.ownSeq() > before) venue.record(desk, 'click', { event, click })
  else
    assert.ok(
      venue.facts.some((one) => one.click === click && holds(desk.heads(), one)),
      `${id} was dropped`,
    )
  venue.tell(`${desk.name} counts ${change} at the ${event.name}, as ${id}`)
}

/** Never below what the desk shows. A phone that got no answer sends it again, perhaps to another computer. */
export function click(venue, chance) {
  const desk = chance.pick(venue.desks)
  if (!desk) return
  const event = chance.pick(venue.counted)
  const change = Math.max(chance.pick([1, 1, 2, -1, -2, -3]), -desk.inside(event)) || 1
  const made = { event, change, id: `click-${venue.nextTurn()}` }
  sendClick(venue, desk, made)
  if (change > 0 && chance.oneIn(3)) sendClick(venue, chance.pick(venue.desks), made)
}

export function correctCount(venue, chance) {
  const desk = chance.pick(venue.desks)
  if (!desk) return
  const [event, inside] = [venue.hall, 10 + chance.below(20)]
  const body = { inside, reason: 'Counted heads' }
  const answer = send(desk, 'POST /v1/locks/:id/count-corrections', { id: event.doors[0].id }, body)
  assert.equal(answer.inside, inside, `${desk.name}'s count after a correction`)
  venue.record(desk, 'correction', { event, inside })
  venue.tell(`${desk.name} corrects the count of the ${event.name} to ${inside}`)
}

/** With a double click. The pass exists only once the door has admitted. */
export function sellEntry(venue, chance) {
  const computer = chance.pick(venue.desks)
  if (!computer) return
  const event = chance.pick(venue.counted)
  const door = event.doors[chance.oneIn(4) ? 1 : 0]
  const pass = { event, name: `Walk-up ${venue.walkUps.length}`, facts: [], scans: [], tickets: [] }
  venue.walkUps.push(pass)
  const ticket = { made: { seq: 0 }, generation: Infinity }
  const conclude = beginScan(venue, { computer, pass, ticket, door, direction: 'in' })
  const sale = { id: pass.name, price: PRICE.name, method: chance.pick(['cash', 'card']) }
  const tap = () => send(computer, 'POST /v1/locks/:id/sales', { id: door.id }, sale)
  void Promise.all([tap(), tap()]).then(([first, second]) => {
    assert.deepEqual(second.sale, first.sale, `The two taps for ${pass.name} differ`)
    assert.equal(!!first.sale, first.verdict.decision === 'admit', `Whether ${pass.name} has paid`)
    pass.saleId = first.sale?.id
    conclude(first.verdict)
  })
}

/** An operation on a recent guest, who then comes to a door. */
const beforeScan = (verb, isFit, act) => async (venue, chance) => {
  const desk = chance.pick(venue.desks)
  const pass =
    desk && chance.pick(venue.passes.filter((one) => isWhole(desk, one) && isFit(one, desk)).slice(-3))
  if (!pass) return
  act(venue, chance, desk, pass)
  venue.tell(`${desk.name} ${verb} ${describe(pass)}`)
  await passTime(chance.pick([0, 100, 1000]))
  startScan(venue, chance, chance.pick(venue.computers), pass)
}

export const watch = beforeScan(
  'puts on the watch list',
  (pass) => ofKind('watch', pass.facts).length === 0,
  (venue, _, desk, pass) => {
    const { id } = send(desk, 'POST /v1/watchlist', {}, { name: pass.name.toUpperCase() })
    venue.record(desk, 'watch', { pass, id })
  },
)

export const clear = beforeScan(
  'clears',
  ({ facts }, desk) =>
    ofKind('clear', facts).length === 0 && ofKind('watch', facts).some((one) => holds(desk.heads(), one)),
  (venue, chance, desk, pass) => {
    const [{ id }] = ofKind('watch', pass.facts)
    if (chance.oneIn(2)) send(desk, 'DELETE /v1/watchlist/:id', { id })
    else send(desk, 'PUT /v1/watchlist/:id/namesakes/:passId', { id, passId: pass.id })
    venue.record(desk, 'clear', { pass })
  },
)

/** The shop's next list moves a guest to another tier, or refunds them. Their entries, answers and watch stay. */
export const reimport = beforeScan(
  're-imports',
  (pass, { parts }) => !pass.nights && parts.passStates.get(TENANT, pass.id).status === 'valid',
  (venue, chance, desk, pass) => {
    const isRefund = chance.oneIn(3)
    desk.run((parts) => {
      const at = parts.clock()
      const change = isRefund
        ? { status: 'suspended', refund: { kind: 'refunded', at: toIso(at) } }
        : { update: { name: pass.name, tier: `Tier ${venue.nextTurn()}` } }
      const target = { tenant: TENANT, eventId: pass.event.id, at }
      parts.store.transaction(() => new Applier(parts).apply(target, { id: pass.id, ...change }))
    })
    venue.record(desk, isRefund ? 'refund' : 'issue', { pass })
  },
)
