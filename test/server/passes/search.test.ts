import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { searchTerms, searchText } from '../../../shared/search/words.ts'
import { startKiosk } from '../../support/kiosk.ts'

const FOUND_BY = {
  'Zoë Müller-Lüdenscheidt': ['zoe', 'MULLER zoë', 'lued, z', 'Mueller'],
  'Łukasz Søndergaard': ['lukasz', 'sonder', 'Soendergaard Ł'],
  'Siobhán O’Brien': ["o'brien", 'obrien', 'brien sio'],
  'İpek Işık': ['ipek isik', 'IŞIK'],
  'Anna Groß': ['gross', 'GROSS anna'],
  'Νίκος Παππάς': ['ΝΙΚΟΣ', 'παππας'],
  山田花子: ['花子', '山田'],
  'Nguyễn Đức': ['duc nguyen'],
}

test('a guest is found whatever the accents, case and order, also past the first hundred', async () => {
  const { api, event, parts } = await startKiosk()
  parts.store.transaction(() => {
    for (let index = 0; index < 300; index++) parts.passes.issue('main', event.id, { name: `Aaron ${index}` })
  })
  for (const name of Object.keys(FOUND_BY)) await event.issue({ name })
  await event.issue({ name: 'Bo', email: 'b.o@example.org', barcode: '00123' })
  const names = async (query) =>
    (await api.get(`/v1/events/${event.id}/guests?q=${encodeURIComponent(query)}`)).items.map(
      ({ name }) => name,
    )

  for (const [name, queries] of Object.entries({ ...FOUND_BY, Bo: ['b.o@example.org', '0012'] })) {
    for (const query of queries) expect(await names(query), query).toEqual([name])
  }
  for (const query of ['%', '_', "' OR 1=1 --", 'zoe gross']) expect(await names(query), query).toEqual([])
  expect(await names('aaron')).toHaveLength(30)
})

test('any name is found by its own words, in any order and either case', async () => {
  const word = fc.string({ unit: fc.constantFrom(..."abzÄéñøßłİıçŠжЯΣςλ'-山한"), minLength: 1 })
  await fc.assert(
    fc.property(fc.array(word, { minLength: 1, maxLength: 4 }), (words) => {
      const text = searchText({ name: words.join(' ') })
      const typed = words.toReversed().join(' ')
      for (const query of [typed, typed.toUpperCase(), typed.toLowerCase().normalize('NFD')]) {
        for (const term of searchTerms(query)) expect(text).toContain(term)
      }
    }),
    { numRuns: 500 },
  )
})
