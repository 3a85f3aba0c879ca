import { expect, test } from 'vitest'
import { startKiosk } from '../../support/kiosk.ts'
import { connect, startTicketTailor } from '../../support/shops.ts'

async function start(more = {}, count = 0) {
  const [kiosk, shop] = await Promise.all([startKiosk(), startTicketTailor()])
  const early = Array.from({ length: count }, (_, n) =>
    shop.sell(`Guest ${n}`, { created_at: 1_600_000_000 }),
  )
  const reasonOf = async ({ barcode }) => (await kiosk.event.scan(barcode, { look: true })).reason
  return { kiosk, shop, early, reasonOf, source: await connect(kiosk, shop, more) }
}

test("a ticket without a name is its buyer's, with the answers of both", async () => {
  const { shop, source, reasonOf } = await start()
  const buyer_details = {
    name: 'Ada Madeup',
    email: 'ada@example.org',
    custom_questions: [{ question: 'Access needs', answer: 'Step-free' }],
  }
  const custom_questions = [
    { question: 'Diet', answer: 'Vegan' },
    { question: 'Unanswered', answer: null },
  ]
  const ticket = shop.sell(null, { custom_questions, reservation: 'C4' }, { buyer_details })
  const unpaid = shop.sell('Bo Madeup', {}, { status: 'pending' })
  await source.sync()

  const ada = (await source.guests()).find(({ name }) => name === 'Ada Madeup')
  expect(ada).toMatchObject({ email: 'ada@example.org', tier: 'Stalls', order: ticket.order_id })
  expect(ada.fields).toEqual({ Seat: 'C4', 'Access needs': 'Step-free', Diet: 'Vegan' })
  expect(await reasonOf(ticket)).toBe('ok')
  expect(await reasonOf(unpaid)).not.toBe('ok')
})

test('a long list is read in pages, and then by its sales and voided tickets', async () => {
  const { shop, source, early, reasonOf } = await start({}, 450)
  await source.sync()
  expect(await source.guests()).toHaveLength(450)
  const late = shop.sell('Ada Madeup')
  shop.void(early[0], 2500)
  shop.void(early[1])
  shop.requests.length = 0
  await source.sync()

  expect(shop.requests.filter(({ query }) => query.starting_after)).toEqual([])
  expect(await Promise.all([late, ...early.slice(0, 3)].map(reasonOf))).toEqual([
    'ok',
    'suspended',
    'suspended',
    'ok',
  ])
  const kinds = Object.fromEntries((await source.guests()).map(({ name, refund }) => [name, refund?.kind]))
  expect(kinds).toMatchObject({ 'Guest 0': 'refunded', 'Guest 1': 'cancelled' })
})

test('a ticket that changes hands stays one guest', async () => {
  const { source, early } = await start({}, 1)
  await source.sync()
  Object.assign(early[0], { full_name: 'Bo Madeup', email: 'bo@example.org' })
  await source.sync()
  expect(await source.guests()).toMatchObject([{ name: 'Bo Madeup', email: 'bo@example.org' }])
})

test.each([
  [{ token: 'deleted' }, 'token_refused'],
  [{ event: 'ev_78' }, 'not_found'],
])('%o is named as the cause', async (settings, cause) => {
  const { source } = await start(settings, 1)
  expect(await source.trySync()).toMatchObject({ status: 502, body: { cause } })
})

test('nothing changes if the orders are over the rate limit, until Retry-After has passed', async () => {
  const { kiosk, shop, source } = await start({}, 1)
  await source.sync()
  shop.sell('Ada Madeup')
  shop.fault = ({ path }) => (path === '/v1/orders' ? [429, {}, { 'retry-after': '600' }] : undefined)
  expect((await source.trySync()).body.cause).toBe('rate_limited')
  shop.fault = undefined
  kiosk.advance(500_000)
  expect((await source.trySync()).body.cause).toBe('rate_limited')
  expect(await source.guests()).toHaveLength(1)
  kiosk.advance(100_000)
  await source.sync()
  expect(await source.guests()).toHaveLength(2)
})
