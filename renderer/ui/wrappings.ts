import type { Place, Wrapping } from '../../shared/codes/wrapping.ts'
import { m } from './paraglide/messages.js'

/** Such as `ticket=CODE` or `CODE/…`. */
function shapeOf({ part, before, after, moreBefore, moreAfter }: Place): string {
  const shape = [moreBefore && '…', before, m.teach_code(), after, moreAfter && '…'].filter(Boolean).join('')
  if (part.kind === 'parameter') return `${part.name}=${shape}`
  return part.kind === 'json' ? `${part.keys.join('.')}: ${shape}` : shape
}

/** Says how a ticket holds its barcode. */
export function wrappingText({ places: [first, second] }: Wrapping): string {
  if (!first) return ''
  if (second) return m.teach_in_two({ first: shapeOf(first), second: shapeOf(second) })
  return m[`teach_in_${first.part.kind}`]({ shape: shapeOf(first) })
}
