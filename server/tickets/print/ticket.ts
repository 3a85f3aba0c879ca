import type { PrintOptions } from '../../../shared/tickets/print.ts'
import type { Tenants } from '../../access/tenants.ts'
import { ApiError } from '../../base/errors.ts'
import type { Events } from '../../events/events.ts'
import type { GuestList } from '../../passes/guest-list.ts'
import type { PassStates } from '../../passes/pass-states.ts'
import type { Passes } from '../../passes/passes.ts'
import { refundedError, type Refunds } from '../../passes/refunds.ts'
import type { Journal } from '../../store/journal.ts'
import type { Store } from '../../store/store.ts'
import { factsOf } from '../facts.ts'
import { layoutKindOf, type Printable, type PrintJob, type Stock } from './job.ts'
import type { Layouts } from './layouts.ts'
import { stockOf } from './settings.ts'

export interface TicketParts {
  store: Store
  journal: Journal
  refunds: Refunds
  tenants: Tenants
  events: Events
  guestList: GuestList
  passes: Passes
  passStates: PassStates
  layouts: Layouts
}

export function printableOf(
  parts: TicketParts,
  tenant: string,
  passId: string,
  kind: Stock['kind'],
): Printable {
  const { journal, tenants, events, passes } = parts
  const pass = passes.withMedia(tenant, passId)
  const { status, eventId, code, inWallet } = pass
  if (status === 'revoked') throw new ApiError(409, 'pass_revoked', 'A revoked pass cannot be printed.')
  if (pass.refund) throw refundedError()
  if (journal.isErased(passId)) throw new ApiError(409, 'guest_erased', "This guest's data has been erased.")
  const event = events.get(tenant, eventId)
  const words = factsOf(tenants.get(tenant), event, pass, layoutKindOf(kind))
  if (!event.keyBoundOnly) return { ...words, qr: { kind: 'code', text: code } }
  if (kind === 'badge' || inWallet) return words

  const { walletUrl } = passes.ensureOffer(tenant, passId)
  return walletUrl ? { ...words, qr: { kind: 'link', text: walletUrl } } : words
}

/** Passes of one event, in its layout. */
export function eventJob(
  { store, tenants, events, layouts }: TicketParts,
  tenant: string,
  eventId: string,
  options: PrintOptions & { kind: Stock['kind'] },
  passes: Printable[],
): PrintJob {
  return {
    ...layouts.designOf(tenant, events.get(tenant, eventId), layoutKindOf(options.kind)),
    stock: stockOf(store, tenant, options.kind, options),
    format: options.format,
    language: tenants.get(tenant).language,
    passes,
  }
}

export function passJob(
  parts: TicketParts,
  tenant: string,
  passId: string,
  options: PrintOptions & { kind: Stock['kind'] },
): PrintJob {
  const printable = printableOf(parts, tenant, passId, options.kind)
  return eventJob(parts, tenant, parts.guestList.get(tenant, passId).eventId, options, [printable])
}
