import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { newId } from '../../../server/base/random.ts'
import { asFormat7 } from '../../faults/format-7.ts'
import { startKiosk } from '../../support/kiosk.ts'

const text = fc.constantFrom('one', 'two', null)
const entry = fc.record({
  origin: fc.constantFrom('a', 'b', 'c'),
  // Few, so that two computers often have the same time.
  hlc: fc.integer({ min: 1, max: 6 }),
  // An import's first save of the pass, which two computers can each make.
  isImport: fc.constantFrom(false, false, true),
  data: fc.record(
    {
      order: text,
      fields: fc.array(fc.tuple(fc.constantFrom('Seat', 'Diet', '__proto__', '7'), text), { maxLength: 3 }),
    },
    { requiredKeys: [] },
  ),
  lists: fc.uniqueArray(fc.tuple(fc.constantFrom('Press', 'PRESS', 'a/b'), fc.boolean()), {
    selector: ([name]) => name.toLowerCase(),
  }),
})
const change = entry.map((one) => (one.isImport ? { ...one, lists: [] } : one))
const stampOf = ({ hlc, origin }) => `${hlc}${origin}`
const rankOf = (one) => `${one.isImport ? 0 : 1}${stampOf(one)}`
const arrivals = fc
  .uniqueArray(change, { selector: stampOf, minLength: 1 })
  .chain((changes) => fc.shuffledSubarray(changes, { minLength: changes.length }))

test('each field and each list keeps its latest change, in any order of arrival and around an erasure', async () => {
  const { journal, passExtras } = (await startKiosk()).parts
  let seq = 0

  function outcomeOf(changes, erasedBefore?) {
    const [id, eventId] = [newId(), newId()]
    const entries = changes.map(({ origin, hlc, isImport, data, lists }) => ({
      origin,
      hlc,
      type: isImport ? 'pass.saved' : 'pass.extras-changed',
      body: isImport
        ? { id, eventId, issuedAt: 1, barcodeGeneration: 0, imported: true }
        : { id, eventId, lists },
      personal: { subject: id, data: isImport ? { name: 'Ada', extras: data } : data },
    }))
    const erasure = { origin: 'd', hlc: 3, type: 'personal.erased', body: { subjects: [id] } }
    if (erasedBefore !== undefined) entries.splice(erasedBefore, 0, erasure)
    journal.merge(entries.map((entry) => ({ ...entry, tenant: 'main', seq: ++seq })))
    const { order, fields = {} } = passExtras.of(id)
    const labels = passExtras.labels(eventId).map(({ label, guests }) => [label, guests])
    return { order, fields: Object.entries(fields), labels, lists: passExtras.listsOf(id) }
  }

  await fc.assert(
    fc.property(arrivals, fc.nat(10), (changes, erasedBefore) => {
      const inOrder = changes.toSorted((a, b) => rankOf(a).localeCompare(rankOf(b)))
      const fields = new Map(inOrder.flatMap(({ data }) => data.fields ?? []))
      const lists = new Map(
        inOrder.flatMap(({ lists }) => lists).map((list) => [list[0].toLowerCase(), list]),
      )

      const outcome = outcomeOf(changes)
      expect(outcome).toEqual(outcomeOf(inOrder))
      expect(outcome.order).toBe(inOrder.findLast(({ data }) => 'order' in data)?.data.order ?? undefined)
      expect(new Map(outcome.fields)).toEqual(new Map([...fields].filter(([, text]) => text)))
      expect(outcome.labels).toEqual(outcome.fields.map(([label]) => [label, 1]))
      expect(new Set(outcome.lists)).toEqual(
        new Set([...lists.values()].flatMap(([name, on]) => (on ? name : []))),
      )
      expect(outcomeOf(changes, erasedBefore)).toEqual({ fields: [], labels: [], lists: outcome.lists })
    }),
    { numRuns: 150 },
  )
})

test('an update brings out the orders and fields that an older version only kept in its journal', async () => {
  const source = await startKiosk()
  const path = `/v1/events/${source.event.id}`
  const list = 'Name,Order,Seat,Barcode\nAda,A-1,12,ticket-1\nBo,B-2,14,ticket-2\nCy,C-3,16,ticket-3'
  await source.api.post(`${path}/imports`, Buffer.from(list))
  const idOf = (barcode) => source.parts.guestList.withBarcode('main', source.event.id, barcode).id
  const ids = ['ticket-1', 'ticket-2', 'ticket-3'].map(idOf)
  source.parts.passes.change('main', ids[1], { name: 'Bo King' })
  source.parts.journal.erase('main', [ids[2]])

  const { guestList, passExtras } = (await startKiosk({ data: asFormat7(source, 1) })).parts
  expect(ids.map((id) => ({ name: guestList.get('main', id).name, ...passExtras.of(id) }))).toEqual([
    { name: 'Ada', order: 'A-1', fields: { Seat: '12' } },
    { name: 'Bo King', order: 'B-2', fields: { Seat: '14' } },
    { name: '' },
  ])
  expect(passExtras.labels(source.event.id)).toEqual([{ label: 'Seat', guests: 2 }])
})
