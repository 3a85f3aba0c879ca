import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { newId } from '../../../server/base/random.ts'
import { startKiosk } from '../../support/kiosk.ts'

const text = fc.constantFrom('one', 'two', null)
const change = fc.record({
  origin: fc.constantFrom('a', 'b', 'c'),
  // Few, so that two computers often have the same time.
  hlc: fc.integer({ min: 1, max: 6 }),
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
const stampOf = ({ hlc, origin }) => `${hlc}${origin}`
const arrivals = fc
  .uniqueArray(change, { selector: stampOf, minLength: 1 })
  .chain((changes) => fc.shuffledSubarray(changes, { minLength: changes.length }))

test('each field and each list keeps its latest change, in any order of arrival and around an erasure', async () => {
  const { journal, passExtras } = (await startKiosk()).parts
  let seq = 0

  function outcomeOf(changes, erasedBefore?) {
    const [id, eventId] = [newId(), newId()]
    const entries = changes.map(({ origin, hlc, data, lists }) => ({
      origin,
      hlc,
      type: 'pass.extras-changed',
      body: { id, eventId, lists },
      personal: { subject: id, data },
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
      const inOrder = changes.toSorted((a, b) => stampOf(a).localeCompare(stampOf(b)))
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
