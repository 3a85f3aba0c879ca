import { describe, expect, test } from 'vitest'
import { restore } from '../../../server/operations/backups/restore.ts'
import { Shelf } from '../../../server/store/snapshots/shelf.ts'
import { doorAt, eventually, heal, partition, settled, startVenue } from '../../support/fleet.ts'
import { startKiosk } from '../../support/kiosk.ts'
import { connect, startEventbrite, startPretixCheckIns, startTicketTailor } from '../../support/shops.ts'

const TAKERS = [
  ['pretix', startPretixCheckIns],
  ['Ticket Tailor', startTicketTailor],
]

const jobs = ({ parts }, state) =>
  parts.store.all("SELECT reason FROM outbox WHERE kind = 'check-in' AND state = ?", state)
const isIdle = (...kiosks) => eventually(() => kiosks.flatMap((kiosk) => jobs(kiosk, 'waiting'))).toEqual([])
const historyOf = async ({ api }, { id }) => (await api.get(`/v1/passes/${id}/history`)).verdicts
const failPosts = (answer) => (request) => (request.method === 'POST' ? answer : undefined)

async function start(startShop, kiosk?) {
  kiosk ??= await startKiosk()
  const shop = await startShop()
  const [ada, bo] = [shop.sell('Ada Madeup'), shop.sell('Bo Madeup')]
  const source = await connect(kiosk, shop)
  await source.sync()
  return { kiosk, shop, source, ada, bo }
}

describe.each([...TAKERS, ['Eventbrite', startEventbrite]])("an entry in %s's own app", (name, startShop) => {
  test('uses the ticket up, is logged with the shop, and is neither counted twice nor sent back', async () => {
    const { kiosk, shop, source, ada } = await start(startShop)
    shop.checkIn(ada)
    await source.sync()
    const written = kiosk.parts.journal.ownSeq()
    await source.sync()
    expect(kiosk.parts.journal.ownSeq()).toBe(written)

    const denial = await kiosk.event.scan(ada.barcode)
    expect(denial).toMatchObject({ reason: 'already_used', earlierEntry: { lockName: name } })
    expect(await historyOf(kiosk, denial.pass)).toMatchObject([
      { id: denial.id },
      { reason: 'ok', shop: name },
    ])
    expect(await kiosk.api.get(`/v1/events/${kiosk.event.id}/exports/entries`)).toContain(`,"${name}",`)
    await isIdle(kiosk)
    expect(shop.posts()).toEqual([])
  })

  test('stays undone when the desk takes it back', async () => {
    const { kiosk, shop, source, ada } = await start(startShop)
    shop.checkIn(ada)
    await source.sync()
    const { pass } = await kiosk.event.scan(ada.barcode)
    await kiosk.api.post(`/v1/passes/${pass.id}/undo`, { verdictId: (await historyOf(kiosk, pass))[1].id })
    await source.sync()
    expect((await kiosk.event.scan(ada.barcode)).reason).toBe('ok')
  })
})

describe.each(TAKERS)('a check-in for %s', (_, startShop) => {
  test('arrives once although its answer is lost, and does not come back as an entry', async () => {
    const { kiosk, shop, source, ada, bo } = await start(startShop)
    shop.loseAnswers = 1
    await kiosk.event.scan(bo.barcode, { look: true })
    await kiosk.event.scan((await kiosk.event.issue()).code)
    const { pass } = await kiosk.event.scan(ada.barcode)
    await eventually(() => jobs(kiosk, 'waiting')).toEqual([{ reason: 'unreachable' }])
    await source.sync()
    await isIdle(kiosk)
    expect(shop.checkIns()).toEqual(['in'])

    await kiosk.event.scan(ada.barcode, { direction: 'out' })
    await eventually(shop.checkIns).toEqual(['in', 'out'])
    await source.sync()
    expect((await historyOf(kiosk, pass)).map(({ shop }) => shop)).toEqual([undefined, undefined])
  })

  test('outlasts a restart, unless it is undone first', async () => {
    const { kiosk, shop, source, ada, bo } = await start(startShop)
    shop.fault = failPosts([200, '<html>Sign in to the Wi-Fi</html>'])
    await kiosk.event.scan(ada.barcode)
    await eventually(() => jobs(kiosk, 'waiting')).toEqual([{ reason: 'web_page' }])
    const { id, pass } = await kiosk.event.scan(bo.barcode)
    expect(await source.status()).toEqual({ waiting: 2, refused: 0, cause: 'web_page' })
    await kiosk.api.post(`/v1/passes/${pass.id}/undo`, { verdictId: id })
    await kiosk.stop()
    shop.fault = undefined

    const again = await startKiosk({ data: kiosk.data })
    await source.sync(again)
    await isIdle(again)
    expect(shop.checkIns()).toEqual(['in'])
  })

  test('is not sent again by a kiosk restored from a backup, which doubles no guest', async () => {
    const { kiosk, shop, source, ada, bo } = await start(startShop)
    shop.fault = failPosts([500, {}])
    await kiosk.event.scan(ada.barcode)
    await eventually(() => jobs(kiosk, 'waiting')).toEqual([{ reason: 'shop_error' }])
    const backup = await kiosk.api.post('/v1/backups')
    shop.fault = undefined
    const cy = shop.sell('Cy Madeup')
    await source.sync()
    await kiosk.event.scan(cy.barcode)
    await eventually(shop.checkIns).toEqual(['in', 'in'])
    await kiosk.stop()
    await restore({ data: kiosk.data, file: Shelf.of(kiosk.data).pathOf(backup.id) })

    const back = await startKiosk({ data: kiosk.data })
    await source.sync(back)
    await isIdle(back)
    expect(shop.checkIns()).toEqual(['in', 'in'])
    const { items } = await back.api.get(`/v1/events/${kiosk.event.id}/passes`)
    expect(items.map(({ name }) => name).sort()).toEqual(['Ada Madeup', 'Bo Madeup', 'Cy Madeup'])
    const door = doorAt(back, kiosk.event)
    for (const { barcode } of [ada, cy]) expect((await door.scan(barcode)).reason).toBe('already_used')
    expect((await door.scan(bo.barcode)).reason).toBe('ok')
    await eventually(shop.checkIns).toEqual(['in', 'in', 'in'])
  })

  test('that the shop refuses does not hold up the next', async () => {
    const { kiosk, shop, source, ada, bo } = await start(startShop)
    shop.fault = failPosts([400, { status: 'error', reason: 'product' }])
    await kiosk.event.scan(ada.barcode)
    await eventually(() => jobs(kiosk, 'failed')).toEqual([{ reason: 'refused' }])
    shop.fault = undefined
    await kiosk.event.scan(bo.barcode)
    await eventually(source.status).toEqual({ waiting: 0, refused: 1 })
    expect(shop.checkIns()).toEqual(['in'])
  })
})

test('nothing goes either way while check-ins are off, and the rest follows when they are on', async () => {
  const { kiosk, shop, source, ada, bo } = await start(startTicketTailor)
  await kiosk.api.patch(`/v1/sources/${source.id}`, { checkIns: false })
  // A sync that began before the change must end first.
  await source.sync()
  shop.checkIn(bo)
  await kiosk.event.scan(ada.barcode)
  await source.sync()
  expect(jobs(kiosk, 'waiting')).toEqual([])
  expect((await kiosk.event.scan(bo.barcode, { look: true })).reason).toBe('ok')

  await kiosk.api.patch(`/v1/sources/${source.id}`, { checkIns: true })
  await source.sync()
  await eventually(shop.checkIns).toEqual(['in', 'in'])
  expect((await kiosk.event.scan(bo.barcode)).reason).toBe('already_used')
})

test("an exit in the shop's app frees a place, unless the guest has come in since", async () => {
  const { kiosk, shop, source, ada, bo } = await start(startPretixCheckIns)
  shop.checkIn(ada, 'entry', new Date(Date.now() - 9000).toISOString())
  shop.checkIn(ada, 'exit')
  shop.checkIn(bo, 'exit')
  await kiosk.event.scan(bo.barcode)
  await source.sync()
  const isInside = async ({ id }) => (await kiosk.api.get(`/v1/passes/${id}/history`)).guest.inside
  const guests = (await source.guests()).sort((a, b) => a.name.localeCompare(b.name))
  expect((await Promise.all(guests.map(isInside))).map(Boolean)).toEqual([false, true])
})

test("pretix's list is the one that holds the ticket's product", async () => {
  const { kiosk, shop, ada } = await start(startPretixCheckIns)
  const list = (id, item) => ({ id, all_products: false, limit_products: [item], subevent: null })
  shop.lists.splice(0, 1, list(4, 2), list(5, 1))
  const { id, at } = await kiosk.event.scan(ada.barcode)
  await eventually(() => shop.posts().map(({ body }) => JSON.parse(body))).toMatchObject([
    { secret: ada.secret, lists: [5], nonce: id, datetime: at, force: true },
  ])
})

describe('at two computers', () => {
  test.each(TAKERS)(
    '%s gets each check-in once, also when the polling computer goes',
    async (_, startShop) => {
      const kiosks = await startVenue()
      const { shop, source, ada, bo } = await start(startShop, kiosks[0])
      await settled(...kiosks)
      await kiosks[1].door.scan(ada.barcode)
      await eventually(() => jobs(kiosks[0], 'sent')).toHaveLength(1)
      shop.fault = failPosts([500, {}])
      await kiosks[0].door.scan(bo.barcode)
      await eventually(() => jobs(kiosks[0], 'waiting')).toEqual([{ reason: 'shop_error' }])
      await settled(...kiosks)
      await kiosks[0].stop()
      shop.fault = undefined
      shop.requests.length = 0

      kiosks[1].advance(120_000)
      await eventually(async () => (await source.sync(kiosks[1]), shop.checkIns())).toEqual(['in', 'in'])
      await isIdle(kiosks[1])
      expect(shop.posts()).toHaveLength(1)
    },
  )

  test("a shop's entry that both read while apart counts once", async () => {
    const kiosks = await startVenue()
    const { shop, source, ada } = await start(startEventbrite, kiosks[0])
    await settled(...kiosks)
    await partition(kiosks)
    shop.checkIn(ada)
    for (const kiosk of kiosks) await source.sync(kiosk)
    await heal(kiosks)

    const [one, other] = kiosks.map(({ parts }) =>
      ['verdicts', 'visits'].map((table) => parts.store.all(`SELECT * FROM ${table}`)),
    )
    expect(one).toMatchObject([[{ reason: 'ok' }], [{ entries: 1 }]])
    expect(other).toEqual(one)
    const denial = await doorAt(kiosks[1], kiosks[0].event).scan(ada.barcode)
    expect(denial).toMatchObject({ reason: 'already_used', earlierEntry: { lockName: 'Eventbrite' } })
  })
})
