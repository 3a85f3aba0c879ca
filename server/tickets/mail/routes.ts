import { SECOND } from '../../../shared/base/clock.ts'
import type { Audit } from '../../access/audit.ts'
import type { Tenants } from '../../access/tenants.ts'
import { ApiError } from '../../base/errors.ts'
import type { Scope } from '../../base/http.ts'
import { serve } from '../../base/serve.ts'
import type { Outbox } from '../../store/outbox.ts'
import { translator } from '../catalogue.ts'
import { type Mailer, mailLane } from './mailer.ts'
import { problemOf } from './problems.ts'
import type { MailServers } from './settings.ts'
import { sendMail } from './smtp.ts'

const TEST_TIMEOUT = 30 * SECOND

interface Parts {
  audit: Audit
  tenants: Tenants
  servers: MailServers
  outbox: Outbox
  mailer: Mailer
}

export function mailAdminRoutes(scope: Scope, { tenants, servers, outbox, mailer }: Parts): void {
  serve(scope, 'GET /v1/mail', ({ principal }) => servers.describe(principal.tenant))

  serve(scope, 'PUT /v1/mail', ({ principal: { tenant }, body }) => {
    servers.save(tenant, body)
    outbox.release(mailLane(tenant))
    return servers.describe(tenant)
  })

  serve(scope, 'DELETE /v1/mail', ({ principal }) => servers.remove(principal.tenant))

  serve(scope, 'POST /v1/mail/test', async ({ principal: { tenant }, body }) => {
    const { name: venue, language } = tenants.get(tenant)
    const t = translator(language)
    const mail = {
      to: { name: '', address: body.email },
      subject: t('letter_test_subject'),
      text: t('letter_test_text', { venue }),
    }
    const failed = await sendMail(servers.get(tenant), venue, mail, AbortSignal.timeout(TEST_TIMEOUT))
    if (failed) {
      const { code, message } = problemOf(failed.reason)
      throw new ApiError(502, code, message)
    }
    outbox.release(mailLane(tenant))
  })

  serve(scope, 'GET /v1/mail/outbox', ({ principal, query }) =>
    mailer.page(principal.tenant, query.state, query.limit),
  )

  serve(scope, 'POST /v1/mail/outbox/retry', ({ principal }) => outbox.release(mailLane(principal.tenant)))

  serve(scope, 'POST /v1/mail/outbox/:id/retry', ({ principal, params }) =>
    mailer.retry(principal.tenant, params.id),
  )
}

export function passMailRoutes(scope: Scope, { audit, mailer }: Parts): void {
  serve(scope, 'GET /v1/passes/:id/mail', ({ principal, params }) =>
    mailer.stateOf(principal.tenant, params.id),
  )

  serve(scope, 'POST /v1/passes/:id/mail', ({ principal, params, body }) =>
    mailer.send(principal.tenant, params.id, body?.email),
  )

  serve(scope, 'POST /v1/passes/:id/mail/on-issue', ({ principal, params }) =>
    mailer.shownAtDesk(principal.tenant, params.id),
  )

  serve(scope, 'GET /v1/events/:id/mail', ({ principal, params }) =>
    mailer.progress(principal.tenant, params.id),
  )

  serve(scope, 'POST /v1/events/:id/mail', async ({ principal, params, query }) => {
    const mailing = await mailer.sendUnsent(principal.tenant, params.id, query)
    if (!query.dryRun) audit.record(principal, { action: 'event.mailed', subject: params.id })
    return mailing
  })
}
