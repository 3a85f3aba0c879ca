import { areaOf, around, box, cell, largest, overlap } from './boxes.ts'
import { type Box, type Face, item, type LayoutItem, type LayoutKind } from './layout.ts'

export type Wanted = Pick<LayoutItem, 'shows' | 'label'>

const MARGIN = 3
/** Only so many free spaces are followed, so that a crowded layout takes no longer. */
const MAX_SPACES = 40

function freeSpaces(items: LayoutItem[], { width, height }: Face): Box[] {
  let spaces = [box(MARGIN, MARGIN, width - 2 * MARGIN, height - 2 * MARGIN)]
  for (const taken of items) {
    spaces = spaces
      .flatMap((space) => (overlap(space, taken) ? around(taken, space) : [space]))
      .sort((a, b) => areaOf(b) - areaOf(a))
      .slice(0, MAX_SPACES)
  }
  return spaces
}

/** Adds items where nothing is, or else in the lower part of the largest text. */
export function withRoomFor(
  kind: LayoutKind,
  face: Face,
  items: LayoutItem[],
  wanted: Wanted[],
): LayoutItem[] {
  if (!wanted.length) return items
  const columns = wanted.length > 3 ? 2 : 1
  const row = Math.min(face.height / 8, kind === 'badge' ? 8 : 13)
  const needed = row * Math.ceil(wanted.length / columns)
  const spaces = freeSpaces(items, face)
  const free = spaces.find(({ width, height }) => width >= face.width / 3 && height >= needed * 0.8)
  const texts = items.filter(({ shows }) => !['code', 'logo', 'line'].includes(shows))
  const donor = free ? undefined : (texts.find(({ shows }) => shows === 'name') ?? largest(texts))
  const source = free ?? donor ?? spaces[0] ?? box(0, 0, face.width, face.height)
  const height = Math.min(needed, donor ? source.height / 2 : source.height)
  const area = box(source.x, donor ? source.y + source.height - height : source.y, source.width, height)
  const look = { size: row * 0.6, align: donor?.align ?? 'left' }
  return [
    ...items.map((one) => (one === donor ? { ...one, height: one.height - height } : one)),
    ...wanted.map(({ shows, label }, index) =>
      item(shows, cell(area, index, wanted.length, columns), {
        ...look,
        label,
        caption: kind === 'ticket' && (shows === 'field' || shows === 'order'),
      }),
    ),
  ]
}
