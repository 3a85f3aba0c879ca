import { box, cell } from './boxes.ts'
import { type Box, type Contents, type Face, item, type LayoutItem, SMALLEST_CODE } from './layout.ts'

type Look = Partial<LayoutItem>

function fieldItems(labels: string[], area: Box, columns: number, look: Look): LayoutItem[] {
  return labels.map((label, index) =>
    item('field', cell(area, index, labels.length, columns), { ...look, label }),
  )
}

function whenAndWhere(contents: Contents, row: (index: number) => Box, look: Look): LayoutItem[] {
  return (['date', 'place'] as const)
    .filter((shows) => contents[shows])
    .map((shows, index) => item(shows, row(index), look))
}

export function standardBadge({ width, height }: Face, contents: Contents): LayoutItem[] {
  const { code, tier, fields } = contents
  const upright = height > width
  const margin = Math.max(3, Math.min(width, height) * 0.07)
  const side = upright ? 42 : Math.max(SMALLEST_CODE.badge, height * 0.45)
  const area = box(margin, margin, width - 2 * margin, height - 2 * margin)
  const items: LayoutItem[] = []
  if (code && upright) {
    items.push(item('code', box((width - side) / 2, height - margin - side, side, side)))
    area.height -= side + 2
  } else if (code) {
    items.push(item('code', box(width - side - margin / 2, (height - side) / 2, side, side)))
    area.width = width - side - margin * 1.5
  }

  const band = (from: number, to: number): Box =>
    box(area.x, area.y + from * area.height, area.width, (to - from) * area.height)
  const align = upright || !code ? 'centre' : 'left'
  const small = Math.min(5.5, area.height * 0.12)
  const row = (index: number): Box => band(0.15 + index * 0.09, 0.24 + index * 0.09)
  const details = whenAndWhere(contents, row, { size: small * 0.65, align })
  const head = details.length ? 0.15 : 0.17
  const rule = head + 0.01 + details.length * 0.09
  const foot = tier ? 0.8 : 1
  const nameEnd = foot - Math.min(fields.length * 0.14, (foot - rule) * 0.55)
  items.push(
    item('event', band(0, head), { size: small, align }),
    ...details,
    item('line', { ...band(rule, rule), height: 0.375 }),
    item('name', band(rule + 0.03, nameEnd), { size: Math.min(16, area.height * 0.3), bold: true, align }),
    ...fieldItems(fields, band(nameEnd, foot), fields.length > 3 ? 2 : 1, { size: small, align }),
  )
  const strip: Look = { size: small * 1.1, bold: true, tone: 'inverted', align: 'centre' }
  return tier ? [...items, item('tier', band(0.83, 1), strip)] : items
}

export function standardTicket(contents: Contents): LayoutItem[] {
  const { fields } = contents
  const details = whenAndWhere(contents, (index) => box(8, 35 + index * 6, 90, 6), { size: 3.8 })
  const fact: Look = { size: 5.5, bold: true, caption: true }
  const count = fields.length + 1
  const columns = Math.min(count, Math.max(3, Math.ceil(Math.sqrt(count * 2))))
  const facts = (index: number): Box =>
    cell(count > columns ? box(8, 72, 90, 24) : box(8, 76, 90, 15), index, count, columns)
  return [
    item('venue', box(0, 0, 144, 16), { size: 5.5, bold: true, tone: 'inverted' }),
    item('title', box(142, 0, 38, 16), { size: 4.2, tone: 'inverted', align: 'centre' }),
    item('event', details.length ? box(8, 19, 90, 16) : box(8, 21, 90, 26), { size: 9, bold: true }),
    ...details,
    item('name', box(8, 51, 90, 20), { ...fact, size: 8 }),
    item('tier', facts(0), fact),
    ...fields.map((label, index) => item('field', facts(index + 1), { ...fact, label })),
    item('line', box(104, 19, 0.3, 77), { tone: 'soft' }),
    item('code', box(107, 22, 70, 70)),
    item('line', box(0, 98, 180, 0.3), { tone: 'soft' }),
    item('headline', box(8, 101, 164, 7), { size: 4.4, bold: true }),
    item('advice', box(8, 108, 164, 6), { size: 3.4, tone: 'soft' }),
  ]
}

export function standardSheetTicket(contents: Contents): LayoutItem[] {
  const { fields } = contents
  const details = whenAndWhere(contents, (index) => box(5, 16.5 + index * 4, 43, 4), { size: 2.7 })
  const top = 18 + details.length * 3.5
  const [nameEnd, tierEnd, noteTop] = fields.length ? [top + 9, top + 14, 52] : [35, 42, 45]
  const area = box(5, tierEnd, 43, Math.min(noteTop - tierEnd, fields.length * 7))
  return [
    item('venue', box(5, 3.5, 84, 4.5), { size: 3, tone: 'soft' }),
    item('event', box(5, 7.5, 84, 7.5), { size: 4.8, bold: true }),
    item('line', box(5, 15.5, 84, 0.4)),
    ...details,
    item('name', box(5, top, 43, nameEnd - top), { size: 5.5, bold: true }),
    item('tier', box(5, nameEnd, 43, tierEnd - nameEnd), { size: 3.8 }),
    ...fieldItems(fields, area, fields.length > 1 ? 2 : 1, { size: 3.4, caption: true }),
    item('note', box(5, noteTop, 43, 59 - noteTop), { size: 2.7, tone: 'soft' }),
    item('code', box(49, 17, 43, 43)),
  ]
}
