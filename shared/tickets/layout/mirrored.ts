import type { LayoutItem } from './layout.ts'

const OPPOSITE = { left: 'right', centre: 'centre', right: 'left' } as const

/** The same face for a language that is read from the right. */
export function mirrored(items: LayoutItem[], width: number): LayoutItem[] {
  return items.map((one) => ({ ...one, x: width - one.x - one.width, align: OPPOSITE[one.align] }))
}
