import type { FastifyReply } from 'fastify'
import { requireMain } from '../../access/guard.ts'
import { type Scope, sendFile } from '../../base/http.ts'
import { serve } from '../../base/serve.ts'
import { translator } from '../catalogue.ts'
import { AdmissionBadges, type AdmissionParts } from './admission.ts'
import type { PrintJob } from './job.ts'
import { SAMPLE_QR } from './sample.ts'
import { changePrintSettings, printSettings, stockOf } from './settings.ts'
import { choosePrintables, countPrintable } from './sheets.ts'
import { renderOnThread } from './threads.ts'
import { eventJob, passJob, type TicketParts } from './ticket.ts'

export async function sendPrintout(reply: FastifyReply, name: string, job: PrintJob): Promise<FastifyReply> {
  const bytes = await renderOnThread(job)
  return job.format === 'pdf'
    ? sendFile(reply, `${name}.pdf`, 'application/pdf', bytes)
    : sendFile(reply, `${name}.json`, 'application/json', bytes)
}

export function printRoutes(scope: Scope, parts: TicketParts): void {
  const { store, tenants } = parts

  serve(scope, 'GET /v1/printing', ({ principal }) => printSettings(store, principal.tenant))

  serve(scope, 'PATCH /v1/printing', ({ principal, body }) => {
    if (body.printer) requireMain(principal)
    return changePrintSettings(store, principal.tenant, body)
  })

  serve(scope, 'GET /v1/printing/test-badge', ({ principal: { tenant }, query }, reply) => {
    const { name: venue, language } = tenants.get(tenant)
    const t = translator(language)
    const [name, tier] = [t('paper_sample_name'), t('paper_sample_tier')]
    return sendPrintout(reply, 'test-badge', {
      stock: stockOf(store, tenant, 'badge', query),
      format: query.format,
      language,
      passes: [{ venue, event: venue, name, tier, qr: SAMPLE_QR }],
    })
  })

  for (const kind of ['ticket', 'badge'] as const) {
    serve(scope, `GET /v1/passes/:id/${kind}`, ({ principal: { tenant }, params, query }, reply) =>
      sendPrintout(reply, `${kind}-${params.id}`, passJob(parts, tenant, params.id, { ...query, kind })),
    )
  }

  serve(scope, 'GET /v1/events/:id/printable', ({ principal, params }) =>
    countPrintable(parts, principal.tenant, params.id),
  )

  for (const kind of ['sheet', 'badge'] as const) {
    serve(scope, `GET /v1/events/:id/${kind}s`, async ({ principal: { tenant }, params, query }, reply) => {
      const { printables, partCount } = await choosePrintables(parts, tenant, params.id, { ...query, kind })
      reply.header('gatehouse-parts', partCount)
      const job = eventJob(parts, tenant, params.id, { ...query, kind }, printables)
      return sendPrintout(reply, `${kind}s-${query.part}-of-${partCount}`, job)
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
