import { expect, test } from 'vitest'
import { detailsOf, draftOf, mergedLists, refuseDoubleLabels } from '../../../renderer/ui/guest/draft.ts'

test('any label goes through the form as text, and a field without text is none', () => {
  const fields = JSON.parse('{"__proto__": "a", "constructor": "b", "Seat": " "}')
  const draft = draftOf({ name: 'Ada', fields, lists: ['Press'] })
  draft.newFields.push({ label: ' Diet ', text: 'Vegan' }, { label: '', text: '' })
  draft.newList = ' Crew '
  const details = detailsOf(draft)
  expect(JSON.stringify(details.fields)).toBe('{"__proto__":"a","constructor":"b","Diet":"Vegan"}')
  expect(details.lists).toEqual(['Press', 'Crew'])
})

test('a label with two texts is refused by name', () => {
  const draft = { ...draftOf({ fields: { Seat: 'A1' } }), newFields: [{ label: 'Seat ', text: 'B2' }] }
  expect(() => refuseDoubleLabels(draft)).toThrow('Seat')
})

test('ticks leave alone the lists that were joined or left meanwhile', () => {
  expect(mergedLists(['Unticked', 'Left'], ['Left', 'Ticked'], ['Unticked', 'Joined'])).toEqual([
    'Joined',
    'Ticked',
  ])
})
