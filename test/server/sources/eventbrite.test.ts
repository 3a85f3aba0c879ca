import { expect, test } from 'vitest'
import { Attendee, ticketOf } from '../../../server/sources/eventbrite/attendees.ts'
import { startKiosk } from '../../support/kiosk.ts'
import { connect, startEventbrite } from '../../support/shops.ts'

async function start(more = {}) {
  const [kiosk, shop] = await Promise.all([startKiosk(), startEventbrite()])
  const ada = shop.sell('Ada Madeup')
  const reasonOf = async ({ barcode }) => (await kiosk.event.scan(barcode, { look: true })).reason
  return { kiosk, shop, ada, reasonOf, source: await connect(kiosk, shop, more) }
}

test('every page of attendees is read, with answers and orders', async () => {
  const { shop, source, reasonOf } = await start()
  for (let n = 0; n < 110; n++) shop.sell(`Guest ${n}`)
  const last = shop.sell('Zoe Madeup', {
    assigned_unit: { description: 'Row C, Seat 4' },
    answers: [
      { question: 'Diet', answer: 'Vegan' },
      { question: 'Where from?', answer: { city: 'Leeds', country: 'GB' } },
      { question: 'Unanswered' },
    ],
  })
  await source.sync()

  const guests = await source.guests()
  expect(guests).toHaveLength(112)
  const zoe = guests.find(({ name }) => name === 'Zoe Madeup')
  expect(zoe).toMatchObject({ tier: 'Stalls', order: '8812345', email: last.profile.email })
  expect(Object.entries(zoe.fields).sort()).toEqual([
    ['Diet', 'Vegan'],
    ['Seat', 'Row C, Seat 4'],
    ['Where from?', 'Leeds, GB'],
  ])
  expect(await reasonOf(last)).toBe('ok')
})

test('any question can be a label', () => {
  const { fields } = ticketOf(Attendee.parse({ id: 1, answers: [{ question: '__proto__', answer: '=1+1' }] }))
  expect(Object.entries(fields)).toEqual([['__proto__', '=1+1']])
})

test.each([
  ['a refund', { refunded: true, status: 'Not Attending' }, 'refunded'],
  ['a cancellation', { cancelled: true, status: 'Deleted' }, 'unused'],
  ['a transfer', { status: 'Transferred' }, 'unused'],
  ['a refunded barcode', {}, 'refunded'],
  ['an unpaid order', { status: 'Unpaid' }, 'unused'],
])('%s stops the ticket, and only changes are asked for', async (_, change, ofBarcode) => {
  const { shop, source, ada, reasonOf } = await start()
  const old = shop.sell('Bo Madeup', { changed: '2020-01-01T00:00:00Z' })
  await source.sync()
  shop.change(ada, change, ofBarcode)
  await source.sync()

  expect(shop.requests.at(-1).query.changed_since).toBeDefined()
  expect(await reasonOf(ada)).toBe('suspended')
  expect(await reasonOf(old)).toBe('ok')
})

test('a ticket that was issued again gets in by its new barcode alone', async () => {
  const { shop, source, ada, reasonOf } = await start()
  await source.sync()
  shop.change(ada, {}, 'refunded')
  ada.barcodes.unshift({ barcode: '88123459999002', status: 'unused' })
  await source.sync()

  expect(await reasonOf({ barcode: '88123459999002' })).toBe('ok')
  expect(await reasonOf(ada)).not.toBe('ok')
  expect(await source.guests()).toHaveLength(1)
})

test('a token that is refused with 400 is named as the cause', async () => {
  const { source } = await start({ token: 'expired' })
  expect(await source.trySync()).toMatchObject({ status: 502, body: { cause: 'token_refused' } })
})

test('a list that breaks off changes nothing', async () => {
  const { shop, source } = await start()
  await source.sync()
  for (let n = 0; n < 60; n++) shop.sell(`Guest ${n}`)
  shop.fault = () => [200, { pagination: { has_more_items: true }, attendees: [] }]
  expect(await source.trySync()).toMatchObject({ status: 502, body: { cause: 'bad_answer' } })
  shop.fault = ({ query }) => query.continuation && [500, {}]
  expect((await source.trySync()).status).toBe(502)
  expect(await source.guests()).toHaveLength(1)
})

test('a shop over its rate limit is left alone', async () => {
  const { kiosk, shop, source } = await start()
  await source.sync()
  shop.fault = () => [429, { error: 'HIT_RATE_LIMIT' }]
  expect((await source.trySync()).body.cause).toBe('rate_limited')
  shop.fault = undefined
  const asked = shop.requests.length
  expect((await source.trySync()).body.cause).toBe('rate_limited')
  expect(shop.requests).toHaveLength(asked)
  kiosk.advance(60_000)
  expect((await source.trySync()).status).toBeLessThan(300)
})
