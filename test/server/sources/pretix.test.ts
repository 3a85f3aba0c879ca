import { expect, test } from 'vitest'
import { newEvent } from '../../support/api.ts'
import { startKiosk } from '../../support/kiosk.ts'
import { pretixShop, TOKEN } from '../../support/pretix.ts'
import { sourceServer } from '../../support/source-server.ts'
import { connect, journalSize } from './connect.ts'

async function start() {
  const [kiosk, shop] = await Promise.all([startKiosk(), pretixShop()])
  const reasonOf = async ({ secret }) => (await kiosk.event.scan(secret)).reason
  return { kiosk, shop, reasonOf, source: await connect(kiosk, shop.settings) }
}
const onPage2 = (answer) => (request) => (request.url.searchParams.get('page') === '2' ? answer : undefined)

test('orders bring tiers, seats, answers and add-ons, and only paid tickets get in', async () => {
  const { shop, source, reasonOf } = await start()
  const answers = [
    { question: 1, answer: 'Vegan' },
    { question: 2, answer: 'https://files.example/1' },
  ]
  const ada = shop.sell([
    { id: 900, attendee_name: 'Ada King', variation: 7, seat: { name: 'Row 1, Seat 2' }, answers },
    { item: 2, addon_to: 900 },
  ])
  const nameless = shop.sell([{ attendee_name: null }], { invoice_address: { name: 'Bo Berg' } })
  const trusted = shop.sell([{}], { status: 'n', valid_if_pending: true })
  const refused = [
    ...['n', 'e', 'c'].map((status) => shop.sell([{}], { status })),
    ...[{ canceled: true }, { blocked: ['admin'] }, { item: 2 }].map((position) => shop.sell([position])),
  ]
  await source.sync()

  const guests = await source.guests()
  expect(guests.find(({ name }) => name === 'Ada King')).toMatchObject({
    tier: 'Entry – Balcony',
    order: ada.order.code,
    email: ada.order.email,
  })
  expect(guests.find(({ name }) => name === 'Ada King').fields).toEqual({
    Seat: 'Row 1, Seat 2',
    Diet: 'Vegan',
    'Add-ons': 'T-shirt',
  })
  expect(guests.map(({ name }) => name)).toContain('Bo Berg')
  for (const ticket of [ada, nameless, trusted]) expect(await reasonOf(ticket)).toBe('ok')
  for (const ticket of [...refused, ada.order.positions[1]]) expect(await reasonOf(ticket)).not.toBe('ok')
})

test('later syncs ask for changes, and bring payments, refunds, blocks and new codes', async () => {
  const { kiosk, shop, source, reasonOf } = await start()
  const [refunded, dropped, blocked, renewed] = [1, 2, 3, 4].map(() => shop.sell())
  const late = shop.sell([{}], { status: 'n' })
  await source.sync()
  const written = journalSize(kiosk)
  await source.sync()
  expect(journalSize(kiosk)).toBe(written)
  expect(shop.requests.at(-1).url.searchParams.get('modified_since')).toMatch(/^2027-01-01T/)

  refunded.change({ status: 'c', refunds: [{ state: 'done', created: '2027-01-01T00:00:00Z' }] })
  dropped.change({}, { canceled: true })
  blocked.change({}, { blocked: ['api:fraud'] })
  renewed.change({}, { secret: 'n3w8secret4t6y1p0c' })
  late.change({ status: 'p' })
  await source.sync()
  for (const ticket of [refunded, dropped, blocked, renewed])
    expect(await reasonOf(ticket), ticket.secret).not.toBe('ok')
  for (const ticket of [late, renewed.order.positions[0]]) expect(await reasonOf(ticket)).toBe('ok')

  blocked.change({}, { blocked: null })
  await source.sync()
  expect(await reasonOf(blocked)).toBe('ok')
  expect(await source.guests()).toHaveLength(5)
})

test('a sale that is made while the pages are read comes with the next sync', async () => {
  const { shop, source, reasonOf } = await start()
  const [first] = [shop.sell([{}], { status: 'n' }), shop.sell(), shop.sell()]
  shop.instead = ({ url }) => void (url.searchParams.get('page') === '2' && first.change({ status: 'p' }))
  await source.sync()
  await source.sync()
  expect(await reasonOf(first)).toBe('ok')
})

test("of a series, only the event's date gets in", async () => {
  const { kiosk, shop, source } = await start()
  shop.lists.subevents.push(
    { id: 1, date_from: '2099-03-05T19:00:00Z' },
    { id: 2, date_from: '2099-03-06T19:00:00Z' },
  )
  const [, saturday] = [1, 2].map((subevent) => shop.sell([{ subevent, attendee_name: `Night ${subevent}` }]))
  expect((await source.attempt()).body.cause).toBe('date_needed')

  const event = await newEvent(kiosk.api, { startsAt: '2099-03-06T19:30' })
  const dated = await connect({ ...kiosk, event }, shop.settings)
  await dated.sync()
  expect(await dated.guests()).toMatchObject([{ name: 'Night 2', status: 'valid' }])
  saturday.change({}, { subevent: 1 })
  await dated.sync()
  expect((await dated.guests()).filter(({ status }) => status === 'valid')).toEqual([])
})

test('a failure on any page changes nothing, and names its cause', async () => {
  const { kiosk, shop, source } = await start()
  await source.sync()
  const { syncedAt } = await source.view()
  for (let sold = 0; sold < 3; sold++) shop.sell()
  const written = journalSize(kiosk)
  for (const [cause, answer] of [
    ['shop_error', { status: 500 }],
    ['token_refused', { status: 401, body: TOKEN }],
    ['web_page', { body: '<html>Sign in to the Wi-Fi</html>' }],
    ['bad_answer', { body: '{"results": [' }],
    ['bad_answer', { body: { results: [{ code: 'A' }] } }],
    ['bad_answer', { body: { results: [], next: '?page=2' } }],
  ]) {
    shop.instead = onPage2(answer)
    const { status, body, bytes } = await source.attempt()
    expect([status, body.error, body.cause]).toEqual([502, 'source_failed', cause])
    expect(`${bytes}`).not.toContain(TOKEN)
    expect(await source.view()).toMatchObject({ syncedAt, failure: { cause } })
  }
  expect(journalSize(kiosk)).toBe(written)

  shop.instead = undefined
  expect((await source.sync()).failure).toBeUndefined()
  expect(await source.guests()).toHaveLength(3)
})

test('a short Retry-After is waited out, and a long one keeps every request away', async () => {
  const { kiosk, shop, source } = await start()
  const limitOnce = (seconds) => {
    shop.instead = () => ((shop.instead = undefined), { status: 429, headers: { 'retry-after': seconds } })
  }
  limitOnce('0')
  await source.sync()
  limitOnce('60')
  expect((await source.attempt()).body.cause).toBe('rate_limited')
  const asked = shop.requests.length
  expect((await source.attempt()).body.cause).toBe('rate_limited')
  expect(shop.requests).toHaveLength(asked)
  kiosk.advance(60_000)
  await source.sync()
})

test('the token is sealed, and stays with its origin', async () => {
  const { kiosk, shop, source } = await start()
  const other = await sourceServer(() => ({ status: 404 }))
  shop.instead = () => ({ body: { results: [], next: `${other.origin}/more` } })
  expect((await source.attempt()).status).toBe(502)
  expect(other.requests).toEqual([])
  shop.instead = () => ({ status: 302, headers: { location: other.origin } })
  expect((await source.attempt()).status).toBe(502)
  expect(other.requests.map(({ headers }) => headers.authorization)).toEqual([undefined])
  expect((await kiosk.api.call('PATCH', `/v1/sources/${source.id}`, { url: other.origin })).status).toBe(400)

  const { store } = kiosk.parts
  const tables = store.all("SELECT name FROM pragma_table_list WHERE schema = 'main' AND type = 'table'")
  const stored = tables.map(({ name }) => store.all(`SELECT * FROM "${name}"`))
  expect(
    JSON.stringify([stored, kiosk.logged, await source.view(), await kiosk.api.get('/v1/audit')]),
  ).not.toContain(TOKEN)
})

test('an expired token is replaced, and adding a source again makes no second', async () => {
  const { kiosk, shop, source } = await start()
  shop.token = 'second'
  expect((await source.attempt()).body.cause).toBe('token_refused')
  await kiosk.api.patch(`/v1/sources/${source.id}`, { token: 'second' })
  await source.sync()
  expect((await connect(kiosk, { ...shop.settings, token: 'second' })).id).toBe(source.id)
})

test.each(['', '/personal-data'])('sources end with DELETE /v1/events/:id%s', async (path) => {
  const { kiosk, source } = await start()
  await kiosk.api.delete(`/v1/events/${kiosk.event.id}${path}`)
  expect((await source.attempt()).status).toBe(404)
})

test('a source that is removed while it is read brings no guests', async () => {
  const { kiosk, shop, source } = await start()
  shop.sell()
  shop.instead = async () => void (await kiosk.api.call('DELETE', `/v1/sources/${source.id}`))
  expect((await source.attempt()).status).toBe(404)
  expect(await source.guests()).toEqual([])
})
