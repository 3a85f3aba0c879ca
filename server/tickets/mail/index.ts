import { isLoopbackUrl } from '../../base/addresses.ts'
import type { Core } from '../../door/core.ts'
import type { FeatureWith } from '../../feature/feature.ts'
import { Outbox } from '../../store/outbox.ts'
import { ApplePasses } from '../apple/apple-passes.ts'
import { GooglePasses } from '../google/google-passes.ts'
import type { PrintParts } from '../print/index.ts'
import { renderOnThread } from '../print/threads.ts'
import { passJob } from '../print/ticket.ts'
import { type DeliveryParts, passDelivery } from './delivery.ts'
import { MailedPasses } from './mailed.ts'
import { Mailer } from './mailer.ts'
import { mailAdminRoutes, passMailRoutes } from './routes.ts'
import { MailServers } from './settings.ts'
import { MAIL_JOB, WaitingElsewhere } from './waiting-elsewhere.ts'

export interface MailParts {
  mailer: Mailer
}

export function openMail(parts: Core & PrintParts): FeatureWith<MailParts> {
  const [apple, google] = [new ApplePasses(parts), new GooglePasses(parts)]
  const delivery: DeliveryParts = {
    ...parts,
    servers: new MailServers(parts),
    mailed: new MailedPasses(parts),
    hasPublicUrl: () => !isLoopbackUrl(new URL(parts.publicUrl())),
    filesOf: async (tenant, id) => ({
      pdf: await renderOnThread(passJob(parts, tenant, id, { kind: 'ticket', format: 'pdf' })),
      pkpass: apple.canSign(tenant) ? await apple.pkpass(tenant, id) : undefined,
      googleUrl: google.canSign(tenant) ? await google.saveLink(tenant, id) : undefined,
    }),
  }
  const outbox = new Outbox(parts, MAIL_JOB, passDelivery(delivery))
  const waitingElsewhere = new WaitingElsewhere(parts.store, parts.peers)
  const own = {
    ...delivery,
    audit: parts.audit,
    outbox,
    mailer: new Mailer({ ...parts, ...delivery, outbox, waitingElsewhere }),
  }
  return {
    parts: { mailer: own.mailer },
    routes(scope) {
      mailAdminRoutes(scope, own)
      passMailRoutes(scope, own)
    },
    stop: () => outbox.stop(),
  }
}
