import type { Language } from '../../../shared/base/languages.ts'
import type { Tenants } from '../../access/tenants.ts'
import { ApiError } from '../../base/errors.ts'
import type { Events } from '../../events/events.ts'
import type { Passes } from '../../passes/passes.ts'
import { refundedError } from '../../passes/refunds.ts'
import type { Journal } from '../../store/journal.ts'
import { type Facts, factsOf } from '../facts.ts'

export interface ContentParts {
  journal: Journal
  tenants: Tenants
  events: Events
  passes: Passes
}

/** A pass as Apple Wallet and Google Wallet hold it. */
export interface PassContents extends Facts {
  id: string
  eventId: string
  code: string
  language: Language
  startsAt?: string
  endsAt?: string
}

/** Throws the reason why this pass can be in neither, if there is one. */
export function contentsOf(parts: ContentParts, tenant: string, id: string): PassContents {
  const pass = parts.passes.withMedia(tenant, id)
  const event = parts.events.get(tenant, pass.eventId)
  if (pass.status === 'revoked') throw new ApiError(409, 'pass_revoked', 'This pass is revoked.')
  if (pass.refund) throw refundedError()
  if (parts.journal.isErased(id))
    throw new ApiError(409, 'guest_erased', "This guest's data has been erased.")
  if (event.keyBoundOnly)
    throw new ApiError(
      409,
      'key_bound_only',
      'This event takes no codes that can be copied, and a pass in Apple Wallet or Google Wallet is one.',
    )
  const venue = parts.tenants.get(tenant)
  const { id: eventId, startsAt, endsAt } = event
  const facts = factsOf(venue, event, pass, 'ticket')
  return { ...facts, id, eventId, code: pass.code, language: venue.language, startsAt, endsAt }
}
