import { parse } from 'csv-parse/sync'
import { expect, test } from 'vitest'
import { DAY, MINUTE } from '../../../shared/base/clock.ts'
import { minorUnits } from '../../../shared/walk-ups/money.ts'
import { signedInApi } from '../../support/api.ts'
import { doorAt, settled, startVenue } from '../../support/fleet.ts'
import { startKiosk } from '../../support/kiosk.ts'
import { pair } from '../access/people.ts'
import { importList, kiosksApart, meet } from '../sharing/apart.ts'

const PRICES = {
  currency: 'GBP',
  doorMaySell: true,
  prices: [
    { name: 'Standard', amount: 1250 },
    { name: '=VIP', amount: 3000, tier: 'VIP' },
  ],
}

const sellAt = (api, { lockId }, more = {}) =>
  api.post(`/v1/locks/${lockId}/sales`, { price: 'Standard', method: 'cash', ...more })

async function boxOffice(kiosk?) {
  kiosk ??= await startKiosk()
  const { api, event } = kiosk
  const path = `/v1/events/${event.id}`
  await api.put(`${path}/prices`, PRICES)
  return {
    ...kiosk,
    path,
    lock: `/v1/locks/${event.lockId}`,
    sell: (more?) => sellAt(api, event, more),
    takings: async () => (await api.get(`${path}/cash-up`)).items,
    passes: async () => (await api.get(`${path}/passes`)).items,
  }
}

test('the door decides on a sale, and a refused one leaves no pass and no money', async () => {
  const { api, lock, sell, takings, passes } = await boxOffice()
  await api.patch(lock, { rules: { capacity: 1, tiers: ['VIP'] } })
  expect(await sell()).toEqual({ verdict: expect.objectContaining({ reason: 'wrong_tier' }) })
  const { verdict, sale } = await sell({ price: '=VIP', method: 'card' })
  expect(verdict).toMatchObject({ decision: 'admit', pass: { id: sale.id, tier: 'VIP' } })
  expect((await sell({ price: '=VIP' })).verdict.reason).toBe('at_capacity')
  expect(await passes()).toMatchObject([{ id: sale.id, name: '', walkUp: true }])
  expect(await takings()).toMatchObject([{ walkUps: 1, cash: 0, card: 3000, currency: 'GBP' }])
})

test('a sale that is sent again sells once, also at once and at another computer', async () => {
  const kiosks = await startVenue()
  const { api, event, lock, sell, takings } = await boxOffice(kiosks[0])
  await api.patch(lock, { rules: { entries: null } })
  const answers = await Promise.all([sell({ id: 'one' }), sell({ id: 'one' })])
  await settled(...kiosks)
  answers.push(await sellAt(kiosks[1].api, event, { id: 'one' }))
  expect(new Set(answers.map(({ verdict }) => verdict.id)).size).toBe(1)
  expect(await doorAt(kiosks[0], event).verdicts()).toHaveLength(1)
  expect(await takings()).toMatchObject([{ walkUps: 1, cash: 1250 }])
})

test('sales made apart add up, and one that reached both computers counts once', async () => {
  const kiosks = await kiosksApart()
  const { event, path } = await boxOffice(kiosks[0])
  meet(kiosks)
  for (const { api } of kiosks) for (const id of ['both', undefined]) await sellAt(api, event, { id })
  meet(kiosks)
  for (const { api } of kiosks)
    expect((await api.get(`${path}/cash-up`)).items).toMatchObject([{ walkUps: 3, cash: 3750 }])
})

test('a step holds a sale until it is answered, and payment steps are in the cash-up', async () => {
  const { api, event, lock, sell, takings, passes } = await boxOffice()
  await api.patch(lock, { steps: [{ id: 'coat', kind: 'payment', text: 'Cloakroom', amount: 200 }] })
  const { verdict } = await sell({ id: 'one' })
  expect([verdict.reason, await passes(), await takings()]).toEqual(['step_needed', [], []])
  const answered = await api.post(`${lock}/verdicts/${verdict.id}/answers`, { answers: { coat: 'card' } })
  expect((await sell({ id: 'one' })).verdict.id).toBe(answered.id)
  await event.scan((await event.issue()).code, { answers: { coat: true } })
  expect(await takings()).toMatchObject([{ walkUps: 1, payments: 2, cash: 1250, card: 200, unstated: 200 }])
})

test('the door role sells only if the event allows it, and takes back only its own recent sale', async () => {
  const kiosk = await boxOffice()
  const { api, event, path, lock, sell, advance } = kiosk
  const phone = await pair(kiosk, 'Phone', 'door')
  const takeBack = async (by, { sale }) => (await by.call('POST', `/v1/sales/${sale.id}/take-back`)).status
  const old = await sellAt(phone, event)
  advance(3 * MINUTE)
  const [own, others] = [await sellAt(phone, event), await sell()]
  const tries = [own, own, old, others]
  expect(await Promise.all(tries.map((one) => takeBack(phone, one)))).toEqual([200, 200, 403, 403])
  expect((await phone.get(`${path}/cash-up/own`)).items).toMatchObject([
    { by: 'Phone', walkUps: 1, takenBack: 1, cash: 1250 },
  ])
  expect((await phone.call('GET', `${path}/cash-up`)).status).toBe(403)
  expect(await takeBack(api, old)).toBe(200)
  expect((await api.get(`${path}/inside`)).count).toBe(1)
  expect((await api.get(`/v1/passes/${old.sale.id}`)).status).toBe('revoked')

  await api.put(`${path}/prices`, { ...PRICES, doorMaySell: false })
  expect((await phone.call('POST', `${lock}/sales`, { price: 'Standard', method: 'cash' })).status).toBe(403)
})

test('a price that is not the one on the screen sells nothing, and a bad list is refused', async () => {
  const { api, path, sell, passes } = await boxOffice()
  await expect(sell({ amount: 1000 })).rejects.toThrow('price_changed')
  await expect(sell({ price: 'Gone' })).rejects.toThrow('price_changed')
  expect(await passes()).toEqual([])
  const [price] = PRICES.prices
  for (const change of [
    { currency: 'Euro' },
    { prices: [price, price] },
    { prices: [{ ...price, amount: 12.5 }] },
  ])
    expect((await api.call('PUT', `${path}/prices`, { ...PRICES, ...change })).status).toBe(400)
  expect([minorUnits(19.99, 'EUR'), minorUnits(500, 'JPY'), minorUnits(1.005, 'KWD')]).toEqual([
    1999, 500, 1005,
  ])
})

test('the cash-up has a row for each day, outlasts an erasure, and agrees with the download', async () => {
  const { api, url, event, path, sell, advance } = await boxOffice()
  const { sale } = await sell({ price: '=VIP' })
  await api.delete(`/v1/passes/${sale.id}/personal-data`)
  await api.post(`/v1/sales/${(await sell()).sale.id}/take-back`)
  advance(DAY)
  const later = await signedInApi(url)
  await sellAt(later, event)
  expect((await later.get(`${path}/cash-up`)).items.map(({ cash }) => cash)).toEqual([1250, 3000])
  const rows = parse((await later.call('GET', `${path}/exports/takings`)).bytes, { bom: true, columns: true })
  expect(rows).toMatchObject([
    { For: expect.stringMatching(/^[^=].*VIP/), Taken: '30.00', Currency: 'GBP' },
    { Price: '12.50', Taken: '0' },
    { Taken: '12.50' },
  ])
})

test('a walk-up is not mailed, printed or missed by an import, until staff name them', async () => {
  const kiosk = await boxOffice()
  const { api, event, path, sell } = kiosk
  await importList(kiosk, event, ['Ada King,T-1'])
  const { sale } = await sell()
  const { changes } = await api.post(`${path}/imports?details=true`, Buffer.from('Name,Barcode\nBen Ode,T-2'))
  expect(changes.missingCount).toBe(1)
  expect(await api.get(`${path}/mail`)).toMatchObject({ withoutAddress: 2 })
  expect(await api.get(`${path}/printable`)).toMatchObject({ total: 2, issued: 2 })
  expect((await api.get(`${path}/fallback-list`)).guests).toHaveLength(2)
  await api.patch(`/v1/passes/${sale.id}`, { name: 'Wanda Walker' })
  expect(await api.get(`${path}/printable`)).toMatchObject({ total: 3 })
})

test('a copy of the event has its prices', async () => {
  const { api, path } = await boxOffice()
  const copy = await api.post(`${path}/copies`, { startsAt: '2099-01-01T20:00' })
  expect(await api.get(`/v1/events/${copy.id}/prices`)).toEqual(PRICES)
})
