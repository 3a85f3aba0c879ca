import { expect, test } from 'vitest'
import { newId } from '../../../server/base/random.ts'
import { DAY } from '../../../shared/base/clock.ts'
import { newEvent, signedInApi } from '../../support/api.ts'
import { addCrowd, admitCrowd } from '../../support/crowd.ts'
import { startKiosk } from '../../support/kiosk.ts'
import { hasPoppler, textIn } from '../../support/pdf.ts'
import { pair, startKioskAs } from '../access/people.ts'
import { kiosksApart, meet } from '../sharing/apart.ts'

async function rollCallAt(api, event, body = {}) {
  const { id } = await api.post(`/v1/events/${event.id}/roll-calls`, body)
  const path = `/v1/events/${event.id}/roll-calls/${id}`
  return {
    id,
    path,
    read: (since = '') => api.get(`${path}?since=${since}`),
    missing: async () => (await api.get(path)).people.flatMap(({ name, safe }) => (safe ? [] : name)).sort(),
    tick: (pass, safe = true, id = newId()) =>
      api.post(`${path}/ticks`, { ticks: [{ id, passId: pass.id, safe }] }),
    end: () => api.post(`${path}/end`),
  }
}

async function letIn(event, ...names) {
  const passes = []
  for (const name of names) passes.push(await event.issue({ name }))
  for (const { code } of passes) await event.scan(code)
  return passes
}

test('it lists who is inside, season passes too, and counts those without a name', async () => {
  const kiosk = await startKiosk()
  const { api, event } = kiosk
  const season = await newEvent(api, { name: 'Season' })
  await api.patch(`/v1/events/${event.id}`, { alsoAdmits: [season.id] })
  const [, left] = await letIn(event, 'Ada', 'Left')
  await event.scan(left.code, { direction: 'out' })
  await event.issue({ name: 'Never came' })
  await event.scan((await season.issue({ name: 'Sam' })).code)
  await api.put(`/v1/events/${event.id}/prices`, {
    currency: 'EUR',
    doorMaySell: true,
    prices: [{ name: 'Door', amount: 5 }],
  })
  await api.post(`/v1/locks/${event.lockId}/sales`, { price: 'Door', method: 'cash' })
  await api.post(`/v1/locks/${event.lockId}/counts`, { change: 3 })

  const roll = await rollCallAt(await pair(kiosk, 'Phone', 'door'), event)
  expect(await roll.missing()).toEqual(['Ada', 'Sam'])
  expect(await roll.read()).toMatchObject({ missing: 2, safe: 0, unnamed: 4, started: { by: 'Phone' } })
  expect((await rollCallAt(api, event)).id).toBe(roll.id)
  expect((await (await startKioskAs(kiosk, api)).call('GET', roll.path)).status).toBe(403)

  await api.post(`/v1/locks/${event.lockId}/counts`, { change: -5 })
  expect((await roll.read()).unnamed).toBe(-1)
})

test('a phone hears only of changes, a repeated tick changes nothing, and going back in undoes a tick', async () => {
  const { api, event } = await startKiosk()
  await api.patch(`/v1/locks/${event.lockId}`, { rules: { entries: null } })
  const [ada, ben] = await letIn(event, 'Ada', 'Ben', 'Cy')
  const roll = await rollCallAt(api, event)
  const { cursor } = await roll.read()
  expect(await roll.read(cursor)).toMatchObject({ whole: false, people: [], gone: [] })

  await roll.tick(ada, true, 'first')
  await event.scan(ben.code, { direction: 'out' })
  expect(await roll.read(cursor)).toMatchObject({
    people: [{ id: ada.id, safe: {} }],
    gone: [ben.id],
    safe: 1,
  })
  await roll.tick(ada, false)
  await roll.tick(ada, true, 'first')
  expect(await roll.missing()).toEqual(['Ada', 'Cy'])
  await roll.tick(ada)
  expect(await roll.missing()).toEqual(['Cy'])
  await event.scan(ada.code)
  expect(await roll.missing()).toEqual(['Ada', 'Cy'])
  expect((await roll.read('of another start')).whole).toBe(true)
})

test.each(['a check-out', 'the end of the day'])(
  'nobody drops off it at %s, but the next starts empty',
  async (cause) => {
    const { api, event, advance, url } = await startKiosk()
    await api.patch(`/v1/events/${event.id}`, { checkOutAtDayEnd: true })
    await letIn(event, 'Ada')
    await api.post(`/v1/locks/${event.lockId}/counts`, { change: 2 })
    const roll = await rollCallAt(api, event)
    await roll.read()
    if (cause === 'a check-out') await api.post(`/v1/events/${event.id}/check-outs`)
    else advance(DAY)
    const later = await signedInApi(url)
    expect(await later.post(`${roll.path}/end`)).toMatchObject({ missing: 1, unnamed: 2 })
    expect(await (await rollCallAt(later, event)).read()).toMatchObject({ missing: 0, unnamed: 0 })
  },
)

test('the record stays as it ended, takes late ticks, and loses an erased name', async () => {
  const { api, event } = await startKiosk()
  const [ada, ben, cy] = await letIn(event, 'Ada', 'Ben', 'Cy')
  const roll = await rollCallAt(api, event, { id: 'drill' })
  await roll.tick(ada)
  const record = await roll.end()
  expect(await roll.end()).toEqual(record)
  await event.scan(ben.code, { direction: 'out' })
  await letIn(event, 'Late')
  expect(await roll.missing()).toEqual(['Ben', 'Cy'])
  await roll.tick(ben)
  await api.delete(`/v1/passes/${cy.id}/personal-data`)
  expect(await roll.missing()).toEqual([''])

  await rollCallAt(api, event, { id: 'drill' })
  expect(await api.get(`/v1/events/${event.id}/running-roll-call`)).toEqual({})
  expect(await (await rollCallAt(api, event)).missing()).toEqual(['Ada', 'Late'])
  expect((await api.get(`/v1/events/${event.id}/roll-calls`)).items).toMatchObject([
    { safe: 0, missing: 2, unnamed: 1 },
    { id: 'drill', safe: 2, missing: 1, ended: {} },
  ])
})

test('two that were started apart become one, which lasts until both have ended', async () => {
  const kiosks = await kiosksApart()
  const [{ event }] = kiosks
  const [ada, ben] = await letIn(event, 'Ada', 'Ben', 'Cy')
  meet(kiosks)
  const here = await rollCallAt(kiosks[0].api, event)
  const there = await rollCallAt(kiosks[1].api, event)
  await here.tick(ada)
  await there.tick(ben)
  await here.end()
  meet(kiosks)
  for (const roll of [here, there]) {
    expect(await roll.missing()).toEqual(['Cy'])
    expect((await roll.read()).ended).toBeUndefined()
  }
  await there.end()
  meet(kiosks)
  for (const { api } of kiosks)
    expect((await api.get(`/v1/events/${event.id}/roll-calls`)).items).toMatchObject([
      { id: here.id, safe: 2, missing: 1, ended: {} },
    ])
})

test('the ticks of a drill that ended elsewhere do not count in a later roll call', async () => {
  const kiosks = await kiosksApart()
  const [{ event }] = kiosks
  const [ada] = await letIn(event, 'Ada')
  meet(kiosks)
  const drill = await rollCallAt(kiosks[0].api, event)
  await drill.tick(ada)
  await drill.end()
  kiosks[1].advance(60_000)
  const fire = await rollCallAt(kiosks[1].api, event)
  meet(kiosks)
  expect(await fire.missing()).toEqual(['Ada'])
})

test('a crowd is listed whole, and so is its record', async () => {
  const { api, event, parts } = await startKiosk()
  admitCrowd(parts, event, addCrowd(parts, event, 1200), () => Date.now())
  const roll = await rollCallAt(api, event)
  expect((await roll.read()).people).toHaveLength(1200)
  expect(await roll.end()).toMatchObject({ missing: 1200, unnamed: 0 })
})

test.skipIf(!hasPoppler)('the PDF has the missing first', async () => {
  const { api, event } = await startKiosk()
  const [ada] = await letIn(event, 'Ada', 'Zoë', 'Ben')
  const roll = await rollCallAt(api, event)
  await roll.tick(ada)
  const { bytes } = await api.call('GET', `${roll.path}/pdf?language=de`)
  expect(textIn(bytes)).toMatch(/Vermisst: 2[^]*Ben\s+Zoë\s+Ada/)
})
