import { isLoopbackUrl } from '../../base/addresses.ts'
import { Outbox } from '../../store/outbox.ts'
import { ApplePasses } from '../../tickets/apple/apple-passes.ts'
import { type DeliveryParts, passDelivery } from '../../tickets/mail/delivery.ts'
import { MailedPasses } from '../../tickets/mail/mailed.ts'
import { Mailer } from '../../tickets/mail/mailer.ts'
import { mailAdminRoutes, passMailRoutes } from '../../tickets/mail/routes.ts'
import { MailServers } from '../../tickets/mail/settings.ts'
import { MAIL_JOB, WaitingElsewhere } from '../../tickets/mail/waiting-elsewhere.ts'
import { ticketPdf } from '../../tickets/print/ticket.ts'
import { peersOf } from '../peers.ts'
import type { Feature } from './feature.ts'

export const mail: Feature = (parts) => {
  const apple = new ApplePasses(parts)
  const delivery: DeliveryParts = {
    ...parts,
    servers: new MailServers(parts),
    mailed: new MailedPasses(parts),
    hasPublicUrl: () => !isLoopbackUrl(new URL(parts.publicUrl())),
    filesOf: async (tenant, id) => ({
      pdf: await ticketPdf(parts, tenant, id),
      pkpass: apple.canSign(tenant) ? await apple.pkpass(tenant, id) : undefined,
    }),
  }
  const outbox = new Outbox(parts, MAIL_JOB, passDelivery(delivery))
  const waitingElsewhere = new WaitingElsewhere(parts.store, peersOf(parts.fleet))
  const own = {
    ...delivery,
    audit: parts.audit,
    outbox,
    mailer: new Mailer({ ...parts, ...delivery, outbox, waitingElsewhere }),
  }
  return {
    routes(scope) {
      mailAdminRoutes(scope, own)
      passMailRoutes(scope, own)
    },
    stop: () => outbox.stop(),
  }
}
