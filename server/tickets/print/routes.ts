import type { FastifyReply } from 'fastify'
import type { PrintOptions } from '../../../shared/tickets/print.ts'
import { requireMain } from '../../access/guard.ts'
import { type Scope, sendFile } from '../../base/http.ts'
import { serve } from '../../base/serve.ts'
import { translator } from '../catalogue.ts'
import { AdmissionBadges, type AdmissionParts } from './admission.ts'
import type { Layout, Printable, PrintJob } from './job.ts'
import { renderOnThread } from './threads.ts'
import { changePrintSettings, printSettings } from './settings.ts'
import { choosePrintables, countPrintable } from './sheets.ts'
import { printableOf, type TicketParts } from './ticket.ts'

/** As long as a real code, so that a test badge shows whether the printer is sharp enough. It admits nobody. */
const SAMPLE_CODE = 'TEST BADGE '.repeat(15).slice(0, 155)

export function printRoutes(scope: Scope, parts: TicketParts): void {
  const { store, tenants } = parts

  async function send(
    reply: FastifyReply,
    name: string,
    job: Omit<PrintJob, 'language'>,
  ): Promise<FastifyReply> {
    const { language } = tenants.get(reply.request.principal.tenant)
    const bytes = await renderOnThread({ ...job, language })
    return job.format === 'pdf'
      ? sendFile(reply, `${name}.pdf`, 'application/pdf', bytes)
      : sendFile(reply, `${name}.json`, 'application/json', bytes)
  }

  function layoutOf(tenant: string, kind: Layout['kind'], { paper, label }: PrintOptions): Layout {
    const settings = printSettings(store, tenant)
    return kind === 'badge'
      ? { kind, label: label ?? settings.label }
      : { kind, paper: paper ?? settings.paper }
  }

  serve(scope, 'GET /v1/printing', ({ principal }) => printSettings(store, principal.tenant))

  serve(scope, 'PATCH /v1/printing', ({ principal, body }) => {
    if (body.printer) requireMain(principal)
    return changePrintSettings(store, principal.tenant, body)
  })

  serve(scope, 'GET /v1/printing/test-badge', ({ principal: { tenant }, query }, reply) => {
    const { name: venue, language } = tenants.get(tenant)
    const t = translator(language)
    const [name, tier] = [t('paper_sample_name'), t('paper_sample_tier')]
    const sample: Printable = { venue, event: venue, name, tier, qr: { kind: 'code', text: SAMPLE_CODE } }
    return send(reply, 'test-badge', {
      layout: layoutOf(tenant, 'badge', query),
      format: query.format,
      passes: [sample],
    })
  })

  for (const kind of ['ticket', 'badge'] as const) {
    serve(scope, `GET /v1/passes/:id/${kind}`, ({ principal: { tenant }, params, query }, reply) =>
      send(reply, `${kind}-${params.id}`, {
        layout: layoutOf(tenant, kind, query),
        format: query.format,
        passes: [printableOf(parts, tenant, params.id, kind)],
      }),
    )
  }

  serve(scope, 'GET /v1/events/:id/printable', ({ principal, params }) =>
    countPrintable(parts, principal.tenant, params.id),
  )

  for (const kind of ['sheet', 'badge'] as const) {
    serve(scope, `GET /v1/events/:id/${kind}s`, async ({ principal: { tenant }, params, query }, reply) => {
      const { printables, partCount } = await choosePrintables(parts, tenant, params.id, { ...query, kind })
      reply.header('gatehouse-parts', partCount)
      const job = { layout: layoutOf(tenant, kind, query), format: query.format, passes: printables }
      return send(reply, `${kind}s-${query.part}-of-${partCount}`, job)
    })
  }
}

export function admissionRoutes(scope: Scope, parts: AdmissionParts): void {
  const badges = new AdmissionBadges(parts)

  serve(scope, 'POST /v1/locks/:id/badges', async ({ principal, params, body }, reply) => {
    const job = await badges.take(principal.tenant, params.id, body.passId, body.verdictId)
    if (!job) reply.code(204)
    return job
  })

  serve(scope, 'POST /v1/printing/failures', ({ principal, body }) =>
    badges.noteFailure(principal.tenant, body),
  )

  serve(scope, 'GET /v1/printing/failures', ({ principal }) => ({ items: badges.failures(principal.tenant) }))

  serve(scope, 'DELETE /v1/printing/failures/:id', ({ principal, params }) =>
    badges.dismiss(principal.tenant, params.id),
  )
}
