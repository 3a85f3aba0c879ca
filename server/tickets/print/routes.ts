import type { FastifyReply } from 'fastify'
import { z } from 'zod'
import { IdParams } from '../../../shared/base/fields.ts'
import {
  Label,
  Paper,
  PrintFailure,
  PrintFormat,
  PrintSettings,
  SheetChoice,
} from '../../../shared/tickets/print.ts'
import { requireMain } from '../../access/guard.ts'
import { type Scope, sendFile } from '../../base/http.ts'
import { AdmissionBadges, type AdmissionParts } from './admission.ts'
import type { Layout, Printable, PrintJob } from './job.ts'
import { renderOnThread } from './threads.ts'
import { changePrintSettings, printSettings } from './settings.ts'
import { choosePrintables, countPrintable } from './sheets.ts'
import { printableOf, type TicketParts } from './ticket.ts'
import { WORDING } from './wording.ts'

const Options = z.object({
  paper: Paper.optional(),
  label: Label.optional(),
  format: PrintFormat.default('pdf'),
})
const SheetOptions = Options.extend({ ...SheetChoice.shape, part: z.coerce.number().int().min(1).default(1) })
/** As long as a real code, so that a test badge shows whether the printer is sharp enough. It admits nobody. */
const SAMPLE_CODE = 'TEST BADGE '.repeat(15).slice(0, 155)
const params = IdParams
const config = { needs: 'passes:manage' } as const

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

  function layoutOf(tenant: string, kind: Layout['kind'], { paper, label }: z.infer<typeof Options>): Layout {
    const settings = printSettings(store, tenant)
    return kind === 'badge'
      ? { kind, label: label ?? settings.label }
      : { kind, paper: paper ?? settings.paper }
  }

  scope.get('/v1/printing', { config }, ({ principal }) => printSettings(store, principal.tenant))

  scope.patch(
    '/v1/printing',
    {
      config: { needs: 'venue:manage', audit: 'printing.changed' },
      schema: { body: PrintSettings.partial() },
    },
    ({ principal, body }) => {
      if (body.printer) requireMain(principal)
      return changePrintSettings(store, principal.tenant, body)
    },
  )

  scope.get(
    '/v1/printing/test-badge',
    { config, schema: { querystring: Options } },
    ({ principal: { tenant }, query }, reply) => {
      const { name: venue, language } = tenants.get(tenant)
      const { sampleName: name, sampleTier: tier } = WORDING[language]
      const sample: Printable = { venue, event: venue, name, tier, qr: { kind: 'code', text: SAMPLE_CODE } }
      return send(reply, 'test-badge', {
        layout: layoutOf(tenant, 'badge', query),
        format: query.format,
        passes: [sample],
      })
    },
  )

  for (const kind of ['ticket', 'badge'] as const) {
    scope.get(
      `/v1/passes/:id/${kind}`,
      { config, schema: { params, querystring: Options } },
      ({ principal: { tenant }, params, query }, reply) =>
        send(reply, `${kind}-${params.id}`, {
          layout: layoutOf(tenant, kind, query),
          format: query.format,
          passes: [printableOf(parts, tenant, params.id, kind)],
        }),
    )
  }

  scope.get('/v1/events/:id/printable', { config, schema: { params } }, ({ principal, params }) =>
    countPrintable(parts, principal.tenant, params.id),
  )

  for (const kind of ['sheet', 'badge'] as const) {
    scope.get(
      `/v1/events/:id/${kind}s`,
      { config, schema: { params, querystring: SheetOptions } },
      async ({ principal: { tenant }, params, query }, reply) => {
        const { printables, partCount } = await choosePrintables(parts, tenant, params.id, { ...query, kind })
        reply.header('gatehouse-parts', partCount)
        const job = { layout: layoutOf(tenant, kind, query), format: query.format, passes: printables }
        return send(reply, `${kind}s-${query.part}-of-${partCount}`, job)
      },
    )
  }
}

export function admissionRoutes(scope: Scope, parts: AdmissionParts): void {
  const badges = new AdmissionBadges(parts)
  const atTheDoor = { needs: 'door:scan', audit: false } as const
  const Entry = z.object({ passId: z.string(), verdictId: z.string() })

  scope.post(
    '/v1/locks/:id/badges',
    { config: atTheDoor, schema: { params, body: Entry } },
    async ({ principal, params, body }, reply) =>
      (await badges.take(principal.tenant, params.id, body.passId, body.verdictId)) ?? reply.code(204).send(),
  )

  scope.post(
    '/v1/printing/failures',
    { config: atTheDoor, schema: { body: PrintFailure } },
    ({ principal, body }, reply) => {
      badges.noteFailure(principal.tenant, body)
      return reply.code(204).send()
    },
  )

  scope.get('/v1/printing/failures', { config }, ({ principal }) => ({
    items: badges.failures(principal.tenant),
  }))

  scope.delete(
    '/v1/printing/failures/:id',
    { config: { ...config, audit: false }, schema: { params } },
    ({ principal, params }, reply) => {
      badges.dismiss(principal.tenant, params.id)
      return reply.code(204).send()
    },
  )
}
