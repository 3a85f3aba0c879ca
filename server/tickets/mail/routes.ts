import { z } from 'zod'
import { SECOND } from '../../../shared/base/clock.ts'
import { blankable, IdParams } from '../../../shared/base/fields.ts'
import { MailAddress, MailSettingsChange, OutboxQuery } from '../../../shared/tickets/mail.ts'
import type { Audit } from '../../access/audit.ts'
import type { Tenants } from '../../access/tenants.ts'
import { ApiError } from '../../base/errors.ts'
import type { Scope } from '../../base/http.ts'
import type { Outbox } from '../../store/outbox.ts'
import { type Mailer, mailLane } from './mailer.ts'
import { problemOf } from './problems.ts'
import type { MailServers } from './settings.ts'
import { sendMail } from './smtp.ts'
import { WORDING } from './wording.ts'

const TEST_TIMEOUT = 30 * SECOND

interface Parts {
  audit: Audit
  tenants: Tenants
  servers: MailServers
  outbox: Outbox
  mailer: Mailer
}

export function mailAdminRoutes(scope: Scope, { tenants, servers, outbox, mailer }: Parts): void {
  const config = { needs: 'venue:manage' } as const

  scope.get('/v1/mail', { config }, ({ principal }) => servers.describe(principal.tenant))

  scope.put(
    '/v1/mail',
    { config: { ...config, audit: 'mail.configured' }, schema: { body: MailSettingsChange } },
    ({ principal: { tenant }, body }) => {
      servers.save(tenant, body)
      outbox.release(mailLane(tenant))
      return servers.describe(tenant)
    },
  )

  scope.delete('/v1/mail', { config: { ...config, audit: 'mail.removed' } }, ({ principal }, reply) => {
    servers.remove(principal.tenant)
    return reply.code(204).send()
  })

  scope.post(
    '/v1/mail/test',
    { config: { ...config, audit: false }, schema: { body: z.object({ email: MailAddress }) } },
    async ({ principal: { tenant }, body }, reply) => {
      const { name: venue, language } = tenants.get(tenant)
      const words = WORDING[language]
      const mail = {
        to: { name: '', address: body.email },
        subject: words.testSubject,
        text: words.testText(venue),
      }
      const failed = await sendMail(servers.get(tenant), venue, mail, AbortSignal.timeout(TEST_TIMEOUT))
      if (failed) {
        const { code, message } = problemOf(failed.reason)
        throw new ApiError(502, code, message)
      }
      outbox.release(mailLane(tenant))
      return reply.code(204).send()
    },
  )

  scope.get('/v1/mail/outbox', { config, schema: { querystring: OutboxQuery } }, ({ principal, query }) =>
    mailer.page(principal.tenant, query.state, query.limit),
  )

  scope.post('/v1/mail/outbox/retry', { config: { ...config, audit: false } }, ({ principal }, reply) => {
    outbox.release(mailLane(principal.tenant))
    return reply.code(204).send()
  })

  scope.post(
    '/v1/mail/outbox/:id/retry',
    { config: { ...config, audit: 'mail.retried' }, schema: { params: IdParams } },
    ({ principal, params }, reply) => {
      mailer.retry(principal.tenant, params.id)
      return reply.code(204).send()
    },
  )
}

export function passMailRoutes(scope: Scope, { audit, mailer }: Parts): void {
  const config = { needs: 'passes:manage' } as const
  const params = IdParams

  scope.get('/v1/passes/:id/mail', { config, schema: { params } }, ({ principal, params }) =>
    mailer.stateOf(principal.tenant, params.id),
  )

  scope.post(
    '/v1/passes/:id/mail',
    {
      config: { ...config, audit: 'pass.mailed' },
      schema: { params, body: z.object({ email: blankable(MailAddress) }).nullish() },
    },
    ({ principal, params, body }, reply) =>
      reply.code(202).send(mailer.send(principal.tenant, params.id, body?.email)),
  )

  scope.post(
    '/v1/passes/:id/mail/on-issue',
    { config: { ...config, audit: false }, schema: { params } },
    ({ principal, params }) => mailer.shownAtDesk(principal.tenant, params.id),
  )

  scope.post(
    '/v1/events/:id/mail',
    {
      config: { ...config, audit: false },
      schema: { params, querystring: z.object({ dryRun: z.stringbool().default(false) }) },
    },
    async ({ principal, params, query }) => {
      const mailing = await mailer.sendUnsent(principal.tenant, params.id, query)
      if (!query.dryRun) audit.record(principal, { action: 'event.mailed', subject: params.id })
      return mailing
    },
  )
}
