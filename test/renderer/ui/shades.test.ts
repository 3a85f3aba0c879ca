import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { shadesOf } from '../../../renderer/ui/shades.ts'

function luminance(hex) {
  const [red, green, blue] = [...Buffer.from(hex.slice(1), 'hex')].map((value) =>
    value <= 10 ? value / 3294.6 : ((value + 14.025) / 269.025) ** 2.4,
  )
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue
}
const contrast = (light, dark) => (luminance(light) + 0.05) / (luminance(dark) + 0.05)

const [WHITE, PAGE, INK_SOFT] = ['#ffffff', '#f4f5f9', '#555b75']
const colours = fc
  .uint8Array({ minLength: 3, maxLength: 3 })
  .map((rgb) => `#${Buffer.from(rgb).toString('hex')}`)
const examples = [['#ffff00'], [WHITE], ['#000000'], ['#00ff00'], ['#ff0000'], ['#777777']]

test('text stays readable in any venue’s colour, and the verdicts keep theirs', async () => {
  await fc.assert(
    fc.property(colours, (colour) => {
      const shades = shadesOf(colour)
      const [brand, soft, night, glow, onNight] = [
        'brand',
        'brand-soft',
        'night',
        'glow',
        'on-night-soft',
      ].map((name) => shades[`--${name}`])
      const pairs = [
        [WHITE, brand],
        [PAGE, brand],
        [soft, brand],
        [soft, INK_SOFT],
        [onNight, night],
        [onNight, glow],
      ]
      for (const [light, dark] of pairs) expect(contrast(light, dark)).toBeGreaterThanOrEqual(4.5)
      expect(contrast(WHITE, glow)).toBeGreaterThanOrEqual(11)
      expect(Object.keys(shades).join()).not.toMatch(/admit|deny|warn/)
    }),
    { examples, numRuns: 1000 },
  )
})

test('a colour that is dark enough is used as it is', () => {
  expect(shadesOf('#7a1f5c')['--brand']).toBe('#7a1f5c')
})
