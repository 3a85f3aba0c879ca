import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { arrange } from '../../../../shared/tickets/layout/arrange.ts'
import { overlap } from '../../../../shared/tickets/layout/boxes.ts'
import {
  item,
  Layout,
  SHEET_FACE,
  SMALLEST_CODE,
  TICKET_FACE,
} from '../../../../shared/tickets/layout/layout.ts'
import { LABELS } from '../../../../shared/tickets/print.ts'

const FACES = { badge: Object.values(LABELS), ticket: [TICKET_FACE, SHEET_FACE] }
const labels = (count) => Array.from({ length: count }, (_, n) => `Field ${n}`)
const contentsWith = (count) => ({ code: true, tier: true, date: true, place: true, fields: labels(count) })

function expectSound(kind, face, items, fields) {
  const code = items.find(({ shows }) => shows === 'code')
  expect(code.width).toBeCloseTo(code.height)
  expect(code.width).toBeGreaterThanOrEqual(SMALLEST_CODE[kind])
  expect(items.filter((one) => one !== code && overlap(one, code))).toEqual([])
  const isOnFace = ({ x, y, width, height }) =>
    x >= 0 &&
    y >= 0 &&
    width > 0 &&
    height > 0 &&
    x + width < face.width + 0.01 &&
    y + height < face.height + 0.01
  expect(items.filter((one) => !isOnFace(one))).toEqual([])
  expect(items.flatMap(({ label }) => label ?? []).sort()).toEqual(fields.toSorted())
}

test.each(Object.keys(FACES))(
  'any %s layout keeps its code readable and clear, on every size',
  async (kind) => {
    const mm = (min) => fc.integer({ min, max: 400 }).map((halves) => halves / 2)
    const box = fc.record({ x: mm(0), y: mm(0), width: mm(1), height: mm(1) })
    const face = fc.constantFrom(...FACES[kind])
    await fc.assert(
      fc.asyncProperty(
        face,
        face,
        box,
        fc.array(box, { maxLength: 8 }),
        fc.nat(12),
        async (made, on, code, boxes, count) => {
          const texts = boxes.map((one, n) =>
            n % 2 ? item('field', one, { label: `Field ${n}` }) : item('name', one),
          )
          const layout = { face: made, items: [item('code', code), ...texts], without: [] }
          expectSound(kind, on, arrange(kind, on, layout, contentsWith(count)), labels(count))
        },
      ),
      { seed: 1, numRuns: 1000 },
    )
  },
)

test.each([0, 1, 4, 50])(
  'the standard layouts hold %i fields, and can be saved and moved to every size',
  (count) => {
    for (const [kind, faces] of Object.entries(FACES)) {
      for (const face of faces) {
        const items = arrange(kind, face, undefined, contentsWith(count))
        expectSound(kind, face, items, labels(count))
        const layout = Layout.parse({ face, items })
        for (const other of faces) {
          const moved = arrange(kind, other, layout, contentsWith(count + 1))
          expectSound(kind, other, moved, labels(count + 1))
          const texts = moved.filter(({ shows }) => ['name', 'tier', 'event', 'field'].includes(shows))
          expect(texts.filter((one) => texts.some((next) => next !== one && overlap(one, next)))).toEqual([])
        }
      }
    }
  },
)
