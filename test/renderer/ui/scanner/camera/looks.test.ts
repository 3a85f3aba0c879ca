import { hash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { prepareZXingModule } from 'zxing-wasm/reader'
import * as writer from 'zxing-wasm/writer'
import { mended } from '../../../../../renderer/ui/scanner/camera/grey.ts'
import { FrameSearch } from '../../../../../renderer/ui/scanner/camera/looks.ts'
import { Sightings } from '../../../../../renderer/ui/scanner/camera/sightings.ts'
import { PRINTED_CODE, ROTATING_CODE } from '../../../../../shared/codes/codes.ts'
import { CONDITIONS, qrSymbol, sceneOf } from '../../../../support/camera-frames.ts'

const binary = (part) => readFileSync(new URL(import.meta.resolve(`zxing-wasm/${part}/zxing_${part}.wasm`)))
prepareZXingModule({ overrides: { wasmBinary: binary('reader') } })
writer.prepareZXingModule({ overrides: { wasmBinary: binary('writer') } })

const madeUp = ({ prefix, length }) => prefix.padEnd(length, hash('sha512', prefix).toUpperCase())

/** What is scanned in six frames, which is enough for each look to have its turn. */
async function scansOf(codes) {
  const [take, search, sightings] = [sceneOf(codes), new FrameSearch(), new Sightings()]
  const scans = []
  for (let frame = 0; frame < 6; frame++) scans.push(sightings.arrival(await search.next(take()), frame * 60))
  return scans.filter(Boolean)
}

async function shopSymbol(text, format) {
  const { width, height, data } = (await writer.writeBarcode(text, { format })).symbol
  // Bars come as one row, and the rows of PDF417 as thin as its columns.
  const tall = height === 1 ? 40 : format === 'PDF417' ? 3 : 1
  const dark = (_, at) => data[Math.floor(at / width / tall) * width + (at % width)] === 0
  return { width, height: height * tall, data: Array.from({ length: data.length * tall }, dark) }
}

test.each(Object.keys(CONDITIONS))('a %s code is scanned once, printed or rotating', async (condition) => {
  for (const code of [PRINTED_CODE, ROTATING_CODE].map(madeUp)) {
    expect(await scansOf([[qrSymbol(code), CONDITIONS[condition]]])).toEqual([code])
  }
})

test.each([
  ['Aztec', 'TICKET-4711-0815'],
  ['DataMatrix', 'TICKET-4711-0815'],
  ['PDF417', 'TICKET-4711-0815'],
  ['Code128', 'A-7KQ2M9X'],
  ['Code39', 'A7KQ2M9X'],
  ['ITF', '471108154711'],
  ['EAN13', '4006381333931'],
  ['UPCA', '036000291452'],
])('a shop’s %s code is scanned', async (format, text) => {
  expect(await scansOf([[await shopSymbol(text, format), CONDITIONS.clean]])).toEqual([text])
})

test('the central code is scanned, even if its neighbour is easier to read', async () => {
  const beside = [qrSymbol('NEIGHBOUR'), { ...CONDITIONS.clean, side: 160, right: 340 }]
  for (const symbol of [qrSymbol('CENTRAL'), await shopSymbol('CENTRAL', 'Aztec')]) {
    expect(await scansOf([beside, [symbol, { ...CONDITIONS.clean, side: 260 }]])).toEqual(['CENTRAL'])
  }
})

test('mending removes a thin line of any shade, at any width of picture', async () => {
  const [level, side] = [fc.integer({ min: 0, max: 255 }), fc.integer({ min: 40, max: 47 })]
  const property = fc.property(level, level, side, fc.constantFrom(2, 3), (paper, line, width, thickness) => {
    const isOnLine = (at) => at % width >= 16 && at % width < 16 + thickness
    const data = Uint8Array.from({ length: width * 40 }, (_, at) => (isOnLine(at) ? line : paper))
    const row = mended({ width, height: 40, data }, thickness).data.subarray(0, width)
    expect([...new Set(row)]).toEqual([paper & ~1])
  })
  await fc.assert(property, { seed: 1 })
})
