import type { Paper } from '../../../shared/tickets/print.ts'
import type { Tenants } from '../../access/tenants.ts'
import { ApiError } from '../../base/errors.ts'
import type { Events } from '../../events/events.ts'
import type { PassStates } from '../../passes/pass-states.ts'
import type { Passes } from '../../passes/passes.ts'
import type { Journal } from '../../store/journal.ts'
import type { Store } from '../../store/store.ts'
import type { Layout, Printable } from './job.ts'
import { renderOnThread } from './threads.ts'
import { printSettings } from './settings.ts'

export interface TicketParts {
  store: Store
  journal: Journal
  tenants: Tenants
  events: Events
  passes: Passes
  passStates: PassStates
}

export function printableOf(
  parts: TicketParts,
  tenant: string,
  passId: string,
  kind: Layout['kind'],
): Printable {
  const { journal, tenants, events, passes } = parts
  const { name, tier, status, eventId, code, inWallet } = passes.withMedia(tenant, passId)
  if (status === 'revoked') throw new ApiError(409, 'pass_revoked', 'A revoked pass cannot be printed.')
  if (journal.isErased(passId)) throw new ApiError(409, 'guest_erased', "This guest's data has been erased.")
  const event = events.get(tenant, eventId)
  const words = { venue: tenants.get(tenant).name, event: event.name, name, tier }
  if (!event.keyBoundOnly) return { ...words, qr: { kind: 'code', text: code } }
  if (kind === 'badge' || inWallet) return words

  const { walletUrl } = passes.ensureOffer(tenant, passId)
  return walletUrl ? { ...words, qr: { kind: 'link', text: walletUrl } } : words
}

/** One pass's ticket, on this computer's paper unless another is named. */
export async function ticketPdf(
  parts: TicketParts,
  tenant: string,
  passId: string,
  paper?: Paper,
): Promise<Buffer> {
  return renderOnThread({
    layout: { kind: 'ticket', paper: paper ?? printSettings(parts.store, tenant).paper },
    format: 'pdf',
    language: parts.tenants.get(tenant).language,
    passes: [printableOf(parts, tenant, passId, 'ticket')],
  })
}
