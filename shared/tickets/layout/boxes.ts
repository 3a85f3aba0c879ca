import type { Box, Face } from './layout.ts'

/** Boxes that share less than this only touch. */
const HAIR = 0.01

export const box = (x: number, y: number, width: number, height: number): Box => ({ x, y, width, height })
export const areaOf = ({ width, height }: Face): number => width * height
export const whole = ({ width, height }: Face): Box => box(0, 0, width, height)
const clamp = (value: number, low: number, high: number): number => Math.max(low, Math.min(value, high))

export function common(a: Box, b: Box): Box {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)]
  const [right, bottom] = [Math.min(a.x + a.width, b.x + b.width), Math.min(a.y + a.height, b.y + b.height)]
  return box(x, y, Math.max(0, right - x), Math.max(0, bottom - y))
}

export function overlap(a: Box, b: Box): boolean {
  const { width, height } = common(a, b)
  return width > HAIR && height > HAIR
}

/** The parts of `outer` to the left of `hole`, to its right, above and below it. */
export function around(hole: Box, outer: Box): Box[] {
  const [right, bottom] = [hole.x + hole.width, hole.y + hole.height]
  return [
    { ...outer, width: hole.x - outer.x },
    { ...outer, x: right, width: outer.x + outer.width - right },
    { ...outer, height: hole.y - outer.y },
    { ...outer, y: bottom, height: outer.y + outer.height - bottom },
  ].filter(({ width, height }) => width > HAIR && height > HAIR)
}

export function largest<One extends Box>(boxes: One[]): One | undefined {
  return boxes.toSorted((a, b) => areaOf(b) - areaOf(a))[0]
}

/** Moved into `outer`, and shrunk only if it is larger. */
export function inside<One extends Box>(one: One, outer: Box): One {
  const [width, height] = [Math.min(one.width, outer.width), Math.min(one.height, outer.height)]
  const x = clamp(one.x, outer.x, outer.x + outer.width - width)
  const y = clamp(one.y, outer.y, outer.y + outer.height - height)
  return { ...one, x, y, width, height }
}

/** Where a box lands when `from` is stretched over `to`. */
export function stretched(one: Box, from: Box, to: Box): Box {
  const [across, down] = [to.width / from.width, to.height / from.height]
  const [x, y] = [to.x + (one.x - from.x) * across, to.y + (one.y - from.y) * down]
  return box(x, y, one.width * across, one.height * down)
}

export function boundsOf(boxes: Box[]): Box {
  const [x, y] = [Math.min(...boxes.map((one) => one.x)), Math.min(...boxes.map((one) => one.y))]
  const right = Math.max(...boxes.map((one) => one.x + one.width))
  return box(x, y, right - x, Math.max(...boxes.map((one) => one.y + one.height)) - y)
}

/** One of `count` equal cells, in reading order. */
export function cell(area: Box, index: number, count: number, columns: number): Box {
  const [width, height] = [area.width / columns, area.height / Math.ceil(count / columns)]
  const [x, y] = [area.x + (index % columns) * width, area.y + Math.floor(index / columns) * height]
  return box(x, y, columns > 1 ? width * 0.96 : width, height)
}
