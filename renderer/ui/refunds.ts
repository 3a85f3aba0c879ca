import type { Refund } from '../../shared/passes/refund.ts'
import { m } from './paraglide/messages.js'
import { clockTime } from './time.ts'

export const refundLabel = ({ kind }: Pick<Refund, 'kind'>): string => m[`reimport_refund_${kind}`]()

/** Who said so, and when. */
export function refundOrigin({ source, at }: Refund, timeZone: string): string {
  return `${source ?? m.reimport_imported_list()}, ${clockTime(at, timeZone)}`
}

export const refundText = (refund: Refund, timeZone: string): string =>
  `${refundLabel(refund)} · ${refundOrigin(refund, timeZone)}`
