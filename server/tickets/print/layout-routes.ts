import { box } from '../../../shared/tickets/layout/boxes.ts'
import { item, TICKET_FACE } from '../../../shared/tickets/layout/layout.ts'
import { ApiError } from '../../base/errors.ts'
import type { Scope } from '../../base/http.ts'
import { serve } from '../../base/serve.ts'
import { translator } from '../catalogue.ts'
import { factsOf } from '../facts.ts'
import { sendPrintout } from './routes.ts'
import { SAMPLE_QR, sampleGuest } from './sample.ts'
import { stockOf } from './settings.ts'
import { renderOnThread } from './threads.ts'
import type { TicketParts } from './ticket.ts'

/** A logo that the PDF code cannot read would stop every printout. */
async function tryLogo(logo: string): Promise<void> {
  const refusal = new ApiError(400, 'invalid_logo', 'The copy of the logo is not a JPEG picture.')
  if (!logo.startsWith('/9j/')) throw refusal
  await renderOnThread({
    stock: { kind: 'badge', label: 'a6' },
    layout: { face: TICKET_FACE, items: [item('logo', box(0, 0, 20, 20))], without: [] },
    logo,
    passes: [{ venue: '', event: '', name: '' }],
    format: 'pdf',
    language: 'en',
  }).catch((error: unknown) => {
    throw error instanceof ApiError ? error : refusal
  })
}

export function layoutRoutes(scope: Scope, { store, tenants, events, layouts }: TicketParts): void {
  serve(scope, 'GET /v1/events/:id/layouts/:kind', ({ principal: { tenant }, params }) => ({
    layout: layouts.find(tenant, events.get(tenant, params.id).id, params.kind),
  }))

  serve(scope, 'PUT /v1/events/:id/layouts/:kind', ({ principal, params, body }) => {
    layouts.save(principal.tenant, params.id, params.kind, body)
    return { layout: body }
  })

  serve(scope, 'DELETE /v1/events/:id/layouts/:kind', ({ principal: { tenant }, params }) =>
    layouts.remove(tenant, events.get(tenant, params.id).id, params.kind),
  )

  serve(scope, 'GET /v1/events/:id/layouts/:kind/preview', ({ principal, params, query }, reply) => {
    const [{ tenant }, { kind }] = [principal, params]
    const [venue, event] = [tenants.get(tenant), events.get(tenant, params.id)]
    const design = layouts.designOf(tenant, event, kind)
    const guest = sampleGuest(translator(venue.language), design.fields ?? [], query.long)
    const link = kind === 'ticket' ? ({ ...SAMPLE_QR, kind: 'link' } as const) : undefined
    return sendPrintout(reply, `sample-${kind}`, {
      ...design,
      stock: stockOf(store, tenant, kind, query),
      format: query.format,
      language: venue.language,
      passes: [{ ...factsOf(venue, event, guest, kind), qr: event.keyBoundOnly ? link : SAMPLE_QR }],
    })
  })

  serve(scope, 'PUT /v1/printing/logo', async ({ principal, body }) => {
    await tryLogo(body.jpeg)
    layouts.setLogo(principal.tenant, body)
  })
}
