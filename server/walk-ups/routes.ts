import { Readable } from 'node:stream'
import { setImmediate as letTheDoorRun } from 'node:timers/promises'
import { EXPORT_TYPES } from '../../shared/door/reports.ts'
import { requireRole } from '../access/guard.ts'
import { type Scope, sendFile } from '../base/http.ts'
import { idempotencyKeyOf } from '../base/idempotency-key.ts'
import { serve } from '../base/serve.ts'
import { csvChunks } from '../reports/csv.ts'
import { xlsxChunks } from '../reports/xlsx.ts'
import { cashUp, type CashUpSources, takingsTable } from './cash-up.ts'
import type { Till } from './till.ts'

async function* inTurns(chunks: Iterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  for (const chunk of chunks) {
    yield chunk
    await letTheDoorRun()
  }
}

export function walkUpRoutes(scope: Scope, parts: CashUpSources & { till: Till }): void {
  const { prices, till, events } = parts

  serve(scope, 'GET /v1/events/:id/prices', ({ principal, params }) => prices.of(principal.tenant, params.id))

  serve(scope, 'PUT /v1/events/:id/prices', ({ principal, params, body }) =>
    prices.set(principal.tenant, params.id, body),
  )

  serve(scope, 'POST /v1/locks/:id/sales', (request) => {
    const { principal, params, body } = request
    requireRole(principal, 'door:scan')
    return till.sell(principal, params.id, { ...body, id: body.id ?? idempotencyKeyOf(request) })
  })

  serve(scope, 'POST /v1/sales/:id/take-back', ({ principal, params }) => {
    requireRole(principal, ['door:scan', 'door:correct'])
    return till.takeBack(principal, params.id)
  })

  serve(scope, 'GET /v1/events/:id/cash-up', ({ principal, params }) =>
    cashUp(parts, principal.tenant, params.id),
  )

  serve(scope, 'GET /v1/events/:id/cash-up/own', ({ principal, params }) =>
    cashUp(parts, principal.tenant, params.id, principal.name),
  )

  serve(
    scope,
    'GET /v1/events/:id/exports/takings',
    async ({ principal, params, query: { format } }, reply) => {
      const name = `${events.get(principal.tenant, params.id).name} takings.${format}`
      const chunks = (format === 'csv' ? csvChunks : xlsxChunks)(
        await takingsTable(parts, principal.tenant, params.id),
      )
      return sendFile(
        reply,
        name,
        EXPORT_TYPES[format],
        Readable.from(inTurns(chunks), { objectMode: false }),
      )
    },
  )
}
