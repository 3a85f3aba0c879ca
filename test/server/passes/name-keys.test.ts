import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { nameKeys } from '../../../server/passes/name-keys.ts'

const isSame = (a, b) => nameKeys(a).some((key) => nameKeys(b).includes(key))

test.each([
  ['José  García', 'JOSE GARCIA', true],
  ['Mary Ann de la Cruz', 'Delacruz, Mary-Ann', true],
  ['Jürgen Groß', 'Gross, Juergen', true],
  ['Jürgen Groß', 'jurgen gross', true],
  ['Seán O’Neill', "O'NEILL,SEAN", true],
  ['Smith, John, Jr.', 'John Smith, Jr', true],
  ['王 伟', '王伟', true],
  ['James Martin', 'Martin James', false],
  ['Ada King', 'Ada Kingsley', false],
  ['Ada King', 'Ada', false],
  ['Ada King', 'Ada King +1', false],
  ['王伟', '李娜', false],
  ['', '🎉', false],
])('%s and %s are the same name: %s', (a, b, expected) => expect(isSame(a, b)).toBe(expected))

test('a name is itself in capitals, decomposed, spaced out and last name first', async () => {
  const word = fc.string({ unit: fc.constantFrom(...'abzéüøñłдя'), minLength: 1, maxLength: 8 })
  const same = fc.property(word, word, (first, last) =>
    isSame(`${first} ${last}`, ` ${last} ,\u00a0 ${first}`.toUpperCase().normalize('NFD')),
  )
  await fc.assert(same, { seed: 17 })
})
