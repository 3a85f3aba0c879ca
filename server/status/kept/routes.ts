import { Readable } from 'node:stream'
import { type Clock, toIso } from '../../../shared/base/clock.ts'
import type { KeptList } from '../../../shared/credentials/status-lists.ts'
import { readBlob } from '../../base/blob-body.ts'
import { ApiError, notFound } from '../../base/errors.ts'
import { type Scope, sendFile } from '../../base/http.ts'
import { serve } from '../../base/serve.ts'
import type { TrustedIssuers } from '../../credentials/trust/trusted-issuers.ts'
import { describeList, type KeptLists } from './kept-lists.ts'
import { exportLists, importLists } from './list-file.ts'
import type { Upkeep } from './upkeep.ts'

interface Parts {
  clock: Clock
  keptLists: KeptLists
  upkeep: Upkeep
  trustedIssuers: TrustedIssuers
}

export function keptListRoutes(scope: Scope, parts: Parts): void {
  const { clock, keptLists, upkeep, trustedIssuers } = parts
  const all = (tenant: string): { items: KeptList[] } => ({ items: keptLists.all(tenant).map(describeList) })

  scope.addContentTypeParser('application/octet-stream', readBlob)

  serve(scope, 'GET /v1/status-lists', ({ principal }) => all(principal.tenant))

  serve(scope, 'POST /v1/status-lists/sync', async ({ principal: { tenant } }) => {
    // Keys first: a list may be signed with a new one.
    await trustedIssuers.refresh(tenant)
    await upkeep.syncAll(tenant)
    return all(tenant)
  })

  serve(scope, 'GET /v1/status-lists/export', ({ principal }, reply) =>
    sendFile(
      reply,
      `status-lists-${toIso(clock()).slice(0, 10)}.json`,
      'application/octet-stream',
      Readable.from(exportLists(parts, principal.tenant), { objectMode: false }),
    ),
  )

  serve(scope, 'POST /v1/status-lists/import', async ({ principal, body }) => {
    if (!(body instanceof Blob))
      throw new ApiError(415, 'unsupported_media_type', 'Send the file as application/octet-stream.')
    return { items: await importLists(parts, principal.tenant, body) }
  })

  serve(scope, 'DELETE /v1/status-lists/:id', ({ principal: { tenant }, params }) => {
    const list = keptLists.find(params.id)
    if (list?.tenant !== tenant) throw notFound('status list')
    const { statusLists } = trustedIssuers.records.get(tenant, list.issuerId)
    trustedIssuers.records.update(tenant, list.issuerId, {
      statusLists: statusLists.filter((uri) => uri !== list.uri),
    })
    keptLists.forget(tenant, list.id)
  })
}
