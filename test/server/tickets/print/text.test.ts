import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { fitText, LEADING } from '../../../../server/tickets/print/fitting.ts'
import { shapeLine } from '../../../../server/tickets/print/shaping.ts'

const NAMES = {
  Latin: 'Nguyễn Łucja Ọ̀ṣun Kɔ̃fi Şğİ',
  Greek: 'Αλέξανδρος Ἑλένη',
  Cyrillic: 'Їжакевич Әлия',
  Arabic: 'محمد پژمان ٹیپو',
  Hebrew: 'שָׂרָה',
  Devanagari: 'श्रीकृष्ण',
  Bengali: 'শ্রীকান্ত',
  Gujarati: 'દ્રષ્ટિ',
  Gurmukhi: 'ਪ੍ਰੀਤ',
  Tamil: 'லக்ஷ்மி',
  Telugu: 'శ్రీనివాస్',
  Kannada: 'ಕೃಷ್ಣ',
  Malayalam: 'ലക്ഷ്മി',
  Odia: 'ଶ୍ରୀ',
  Sinhala: 'ශ්‍රී',
  Thai: 'น้ำผึ้ง',
  Lao: 'ສົມສັກ',
  Khmer: 'ស្រីពៅ',
  Myanmar: 'အောင်ဆန်း',
  Chinese: '张伟 陳美麗',
  Japanese: '髙橋さくらサトウ',
  Korean: '김민준',
  Ethiopic: 'ኃይሌ',
  Armenian: 'Արամ',
  Georgian: 'გიორგი',
}

const glyphsOf = async (text) => (await shapeLine(text, 700)).glyphs
const sourcesOf = async (text) => [...new Set((await glyphsOf(text)).map(({ source }) => source))]
const outlinesOf = async (text) => (await glyphsOf(text)).map(({ outline }) => outline).filter(Boolean)
const oneByOne = async (text) => (await Promise.all([...text].map(outlinesOf))).flat()

test.each(Object.entries(NAMES))('%s has a font of its own', async (_script, name) => {
  expect(await sourcesOf(name)).toEqual(['font'])
  expect((await outlinesOf(name)).length).toBeGreaterThan(0)
})

test('other scripts fall back, and a character that no font has is told apart', async () => {
  expect(await sourcesOf('ᏣᎳᎩⵜⴰⵎᐃᓄ')).toEqual(['last resort'])
  expect(await sourcesOf('𓀀')).toEqual(['missing'])
})

test('right-to-left text is reordered around Latin and digits, with its brackets mirrored', async () => {
  expect(await outlinesOf('אב (Mo 12) ג')).toEqual(await oneByOne('ג(Mo12)בא'))
  expect(await outlinesOf('Mo אב 12 ג x')).toEqual(await oneByOne('Moג12באx'))
})

test('Arabic letters join, and Devanagari forms conjuncts', async () => {
  const apart = await oneByOne('محم')
  for (const outline of await outlinesOf('محم')) expect(apart).not.toContain(outline)
  expect(await outlinesOf('क्ष')).toHaveLength(1)
})

test('any name stays inside its box', { timeout: 60_000 }, async () => {
  const unit = fc.constantFrom(...Object.values(NAMES).join(' - \u202e\u200d'))
  await fc.assert(
    fc.asyncProperty(fc.string({ unit, minLength: 1, maxLength: 200, size: 'max' }), async (name) => {
      const { lines, size } = await fitText(name, { width: 30, height: 12 }, 8, 700)
      expect(size).toBeGreaterThan(0.8)
      expect(lines.length * size * LEADING).toBeLessThanOrEqual(12)
      for (const { width } of lines) expect(width * size).toBeLessThan(30.001)
    }),
    { seed: 1, numRuns: 25 },
  )
})
