import { areaOf, around, boundsOf, box, inside, largest, overlap, stretched, whole } from './boxes.ts'
import {
  type Box,
  type Contents,
  type Face,
  type Layout,
  type LayoutItem,
  type LayoutKind,
  SHEET_FACE,
  SMALLEST_CODE,
} from './layout.ts'
import { type Wanted, withRoomFor } from './room.ts'
import { standardBadge, standardSheetTicket, standardTicket } from './standard.ts'

/** The code leaves at least this part of the longer side to the rest. */
const LEFT_TO_TEXT = 0.3
/** Label printers cannot reach the very edge. */
const EDGE = 1
const MARGIN = 3

const isCode = ({ shows }: LayoutItem): boolean => shows === 'code'

/** A square about the same middle that a scanner can read. */
export function readable(kind: LayoutKind, face: Face, code: LayoutItem): LayoutItem {
  const area = box(EDGE, EDGE, face.width - 2 * EDGE, face.height - 2 * EDGE)
  const most = Math.min(area.width, area.height, Math.max(face.width, face.height) * (1 - LEFT_TO_TEXT))
  const side = Math.min(most, Math.max(SMALLEST_CODE[kind], Math.min(code.width, code.height)))
  const [x, y] = [code.x + (code.width - side) / 2, code.y + (code.height - side) / 2]
  return inside({ ...code, ...box(x, y, side, side) }, area)
}

/** The most of a box that the code leaves, unless that is less than half. */
function cutAround(code: Box, one: Box): Box | undefined {
  if (!overlap(code, one)) return one
  const rest = largest(around(code, one))
  return rest && areaOf(rest) >= areaOf(one) / 2 ? rest : undefined
}

/** Keeps all on the face, and the code readable with nothing over it. */
export function tidied(kind: LayoutKind, face: Face, items: LayoutItem[]): LayoutItem[] {
  const given = items.find(isCode)
  const code = given && readable(kind, face, given)
  return items.map((each) => {
    if (code && each === given) return code
    const one = inside(each, whole(face))
    if (!code) return one
    const beside = largest(around(code, whole(face))) ?? whole(face)
    return { ...one, ...(cutAround(code, one) ?? inside(one, beside)) }
  })
}

function moved(one: LayoutItem, from: Box, to: Box): LayoutItem {
  const next = { ...one, ...stretched(one, from, to) }
  return { ...next, size: Math.min(100, one.size * Math.sqrt(areaOf(to) / areaOf(from))) }
}

/** Stretches a layout over another face. Where the code then needs the others' room, it goes to one end and they share the rest. */
function fitted(kind: LayoutKind, layout: Layout, face: Face): LayoutItem[] {
  const made = tidied(kind, layout.face, layout.items)
  const items = made.map((one) => moved(one, whole(layout.face), whole(face)))
  const given = items.find(isCode)
  if (!given) return items
  const grown = readable(kind, face, given)
  const others = items.filter((one) => one !== given)
  if (others.every((one) => cutAround(grown, one))) return items

  const [start, length] = face.width > face.height ? (['x', 'width'] as const) : (['y', 'height'] as const)
  const isFirst = grown[start] + grown.width / 2 < face[length] / 3
  const code = { ...grown, [start]: isFirst ? EDGE : face[length] - EDGE - grown.width }
  const area = box(MARGIN, MARGIN, face.width - 2 * MARGIN, face.height - 2 * MARGIN)
  const rest = largest(around(code, area)) ?? area
  return items.map((one) => (one === given ? code : moved(one, boundsOf(others), rest)))
}

/**
 * Where everything goes on one badge or ticket. A field has an item if and only if the event shows it here, whatever
 * the layout says.
 */
export function arrange(
  kind: LayoutKind,
  face: Face,
  layout: Layout | undefined,
  contents: Contents,
): LayoutItem[] {
  if (!layout && kind === 'badge') return standardBadge(face, contents)
  if (!layout) return face.width > SHEET_FACE.width ? standardTicket(contents) : standardSheetTicket(contents)

  const kept = layout.items.filter(({ label }) => label === undefined || contents.fields.includes(label))
  const items = tidied(kind, face, fitted(kind, { ...layout, items: kept }, face))
  const wanted: Wanted[] = [
    ...(['date', 'place'] as const)
      .filter((shows) => contents[shows] && !layout.without.includes(shows))
      .map((shows) => ({ shows })),
    ...contents.fields.map((label) => ({ shows: 'field' as const, label })),
  ]
  const missing = wanted.filter(
    ({ shows, label }) => !items.some((one) => one.shows === shows && one.label === label),
  )
  return tidied(kind, face, withRoomFor(kind, face, items, missing))
}
