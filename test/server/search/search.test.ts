import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { EventIndex, search } from '../../../server/search/event-index.ts'
import { isWithin } from '../../../server/base/typos.ts'
import { searchTerms, searchText } from '../../../shared/search/words.ts'
import { signedInApi } from '../../support/api.ts'
import { startKiosk } from '../../support/kiosk.ts'
import { hire } from '../access/people.ts'

const finder = (api, event) => async (q) =>
  (await api.send('GET /v1/events/:id/guests', { id: event.id, query: { q } })).items
const namer = (api, event) => async (q) => (await finder(api, event)(q)).map(({ name }) => name)

test('a guest is found by a part, a sound or a typo, in any script', async () => {
  const { api, event } = await startKiosk()
  const foundBy = {
    'Ruth Goldsmith': ['smith', 'goldsmiht', 'golsmith ruth', 'goldsmiff'],
    'Katherine Okafor': ['catherine', 'kathryn okafor', 'katehr'],
    'Ewan McDonald': ['macdonald', 'mc donald', 'mcdonlad'],
    'Geoff van der Berg': ['jeff', 'vanderberg'],
    'Дмитрий Кузнецов': ['НЕЦОВ', 'кузнецев'],
    'مُحَمَّد عبدالله': ['محمد', 'الله'],
  }
  for (const name of Object.keys(foundBy)) await event.issue({ name })
  await event.issue({
    name: 'Anna Bo',
    order: 'ORD-77120',
    barcode: '4006381333931',
    email: 'sunflower@example.org',
  })
  const names = namer(api, event)

  const all = { ...foundBy, 'Anna Bo': ['ord-77120', '7712', '3931', '400638', 'flower', 'bo 3931'] }
  for (const [name, queries] of Object.entries(all))
    for (const query of queries) expect(await names(query), query).toEqual([name])
  for (const query of ['john', '77121', 'ruth okafor', '"', 'it'])
    expect(await names(query), query).toEqual([])
})

test('the best match comes first, and near ones are marked', async () => {
  const { api, event } = await startKiosk()
  const ranked = ['Yan Smith', 'Zed Smith', 'Di Smithers', 'Cy Goldsmith', 'Bo Smyth', 'Al Schmidt']
  for (const name of ranked.toReversed()) await event.issue({ name })

  const found = await finder(api, event)('smith')
  expect(found.map(({ name }) => name)).toEqual(ranked)
  expect(found.filter(({ near }) => near).map(({ name }) => name)).toEqual(['Bo Smyth', 'Al Schmidt'])
  expect((await api.get(`/v1/events/${event.id}/guests?q=smith&limit=1`)).items).toMatchObject([
    { name: ranked[0] },
  ])
})

test('search follows new guests, edits, erasures, the choice of fields and a restart', async () => {
  const kiosk = await startKiosk()
  const { api, event } = kiosk
  const names = namer(api, event)
  const showAt = (places) => api.patch(`/v1/events/${event.id}`, { shownFields: { Company: places } })
  expect(await names('ada')).toEqual([])
  const pass = await event.issue({ name: 'Ada King', fields: { Company: 'Initech' } })
  const other = await event.issue({ name: 'Bo Berg' })
  expect([await names('ada'), await names('initech')]).toEqual([['Ada King'], []])

  await showAt(['search'])
  expect(await names('initech')).toEqual(['Ada King'])
  await api.patch(`/v1/passes/${pass.id}`, { name: 'Ada Byron', fields: { Company: 'Globex' } })
  expect([await names('king'), await names('initech'), await names('byron glob')]).toEqual([
    [],
    [],
    ['Ada Byron'],
  ])
  await showAt(['badge'])
  expect(await names('globex')).toEqual([])
  await api.delete(`/v1/passes/${other.id}/personal-data`)
  expect(await names('berg')).toEqual([])

  await kiosk.stop()
  const again = await startKiosk({ data: kiosk.data })
  expect(await namer(await signedInApi(again.url), event)('biron')).toEqual(['Ada Byron'])
})

test("a season pass is found after the night's own, with that night's arrival", async () => {
  const { api, event: season } = await startKiosk()
  const night = await api.post('/v1/events', { name: 'Friday', timeZone: 'UTC', alsoAdmits: [season.id] })
  const pass = await season.issue({ name: 'Ada King' })
  await api.post(`/v1/events/${night.id}/passes`, { name: 'Zed King' })
  await api.post(`/v1/locks/${night.lockId}/scans`, { code: pass.code })

  expect(await finder(api, night)('king')).toMatchObject([
    { name: 'Zed King', inside: false },
    { name: 'Ada King', eventId: season.id, inside: true },
  ])
  expect(await finder(api, season)('king')).toMatchObject([{ name: 'Ada King', inside: false }])
})

test('door staff can neither find nor read a hidden field', async () => {
  const kiosk = await startKiosk()
  const { api, event } = kiosk
  await api.patch(`/v1/events/${event.id}`, { shownFields: { Seat: ['search'], Password: ['search'] } })
  const fields = { Seat: 'Balcony', Diet: 'Peanuts', Password: 'swordfish' }
  await event.issue({ name: 'Ada King', barcode: '4006381333931', fields })
  const door = (await hire(kiosk, 'dee', 'door')).api
  const names = namer(door, event)

  for (const query of ['4006', '3931', 'balcony']) expect(await names(query), query).toEqual(['Ada King'])
  for (const query of ['peanuts', 'ada p', 'swordfish']) expect(await names(query), query).toEqual([])
  for (const query of ['ada', ''])
    expect(JSON.stringify(await finder(door, event)(query))).not.toMatch(/Peanuts|swordfish/)
})

test('the start of any word of a name, an address or a barcode finds its guest', async () => {
  const text = fc.string({
    unit: fc.constantFrom(..."abzÄéøßİıжΣς'’ʼ-. 山한19"),
    minLength: 1,
    maxLength: 12,
  })
  const guests = fc.record({ name: text, email: text, barcode: text })
  const property = fc.property(guests, fc.nat(), fc.nat(), (guest, nth, length) => {
    const words = searchText(guest).trim().split(' ')
    const word = words[nth % words.length]
    const query = word.slice(0, 1 + (length % (word.length || 1)))
    const terms = searchTerms(query)
    fc.pre(terms.length > 0 && terms.every((term) => searchText(guest).includes(term)))
    const index = new EventIndex()
    index.put({ ...guest, id: 'a', details: [guest.email] })
    expect(search([index], { text: query, limit: 1 })).toEqual([{ id: 'a', near: false }])
  })
  await fc.assert(property, { numRuns: 2000, seed: 15 })
})

test('typos are counted as the table of edit distances counts them', async () => {
  function distance(a, b) {
    const d = [...Array(a.length + 1).keys()].map((i) => [...Array(b.length + 1).keys()].map((j) => i + j))
    for (let i = 1; i <= a.length; i++)
      for (let j = 1; j <= b.length; j++) {
        const swap =
          i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? d[i - 2][j - 2] + 1 : 99
        d[i][j] = Math.min(
          d[i - 1][j] + 1,
          d[i][j - 1] + 1,
          d[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]),
          swap,
        )
      }
    return d[a.length][b.length]
  }
  const word = fc.string({ unit: fc.constantFrom(...'abc'), maxLength: 7 })
  await fc.assert(
    fc.property(word, word, fc.nat(3), (a, b, typos) => isWithin(typos, a, b) === distance(a, b) <= typos),
    { numRuns: 3000, seed: 15 },
  )
})
