import { MailAddress } from '../../../shared/tickets/mail.ts'
import type { Tenants } from '../../access/tenants.ts'
import type { Events } from '../../events/events.ts'
import type { GuestList } from '../../passes/guest-list.ts'
import type { PassStates } from '../../passes/pass-states.ts'
import type { Passes } from '../../passes/passes.ts'
import type { Refunds } from '../../passes/refunds.ts'
import type { Journal } from '../../store/journal.ts'
import type { Deliver } from '../../store/outbox.ts'
import { composeMail, type Contents } from './compose.ts'
import type { MailedPasses } from './mailed.ts'
import { failure } from './problems.ts'
import type { MailServers } from './settings.ts'
import { sendMail } from './smtp.ts'

export interface DeliveryParts {
  journal: Journal
  tenants: Tenants
  events: Events
  guestList: GuestList
  passStates: PassStates
  passes: Passes
  refunds: Refunds
  servers: MailServers
  mailed: MailedPasses
  /** False while the public URL is one that only this machine can open. */
  hasPublicUrl(): boolean
  filesOf(tenant: string, passId: string): Promise<Pick<Contents, 'pdf' | 'pkpass' | 'googleUrl'>>
}

/** Makes a pass's mail as the pass is now, and sends it. */
export function passDelivery(parts: DeliveryParts): Deliver {
  const { journal, tenants, events, guestList, passStates, passes, servers, mailed } = parts
  return async ({ tenant, subject: id }, stopping) => {
    const server = servers.find(tenant)
    if (!server) return failure('unreachable', 'mail_not_set_up')
    const { status, generation } = passStates.get(tenant, id)
    if (status === 'revoked') return failure('failed', 'pass_revoked')
    if (parts.refunds.of(tenant, id)) return failure('failed', 'pass_refunded')
    if (journal.isErased(id)) return failure('failed', 'guest_erased')
    const address = MailAddress.safeParse(guestList.find(tenant, id)?.email).data
    if (!address) return failure('failed', 'no_address')

    const pass = passes.ensureOffer(tenant, id)
    const event = events.get(tenant, pass.eventId)
    const walletUrl = parts.hasPublicUrl() ? pass.walletUrl : undefined
    if (event.keyBoundOnly && !walletUrl) {
      return pass.walletUrl ? failure('later', 'no_public_url') : failure('failed', 'no_wallet_link')
    }
    const { name: venue, language } = tenants.get(tenant)
    const files = event.keyBoundOnly ? {} : await parts.filesOf(tenant, id)
    const mail = await composeMail({ venue, language, event, pass, address, walletUrl, ...files })
    // The guest may have been erased while the files were made.
    if (journal.isErased(id)) return failure('failed', 'guest_erased')
    const failed = await sendMail(server, venue, mail, stopping)
    return failed ?? { result: 'sent', record: () => mailed.record(tenant, id, generation, pass.email) }
  }
}
