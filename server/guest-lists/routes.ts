import { ApiError, errorCode } from '../base/errors.ts'
import type { Scope } from '../base/http.ts'
import { serve } from '../base/serve.ts'
import type { Events } from '../events/events.ts'
import type { Importer } from './importer.ts'
import { readUpload } from './upload.ts'

export function importRoutes(scope: Scope, events: Events, importer: Importer): void {
  // Whatever type a client names, the bytes say what the file is. The route reads them itself.
  scope.removeAllContentTypeParsers()
  scope.addContentTypeParser('*', (_request, _body, done) => done(null))

  serve(scope, 'POST /v1/events/:id/imports', async ({ principal, params, query, headers, raw }, reply) => {
    const { dryRun = false, ...options } = query
    const eventId = events.get(principal.tenant, params.id).id
    if (headers['content-type']?.startsWith('multipart/')) {
      throw new ApiError(415, 'unsupported_media_type', "Send the file's own bytes, not a form.")
    }
    const bytes = await readUpload(raw, Number(headers['content-length']) || undefined).catch(
      (error: unknown) => {
        raw.resume()
        throw errorCode(error) === 'ECONNRESET'
          ? new ApiError(400, 'invalid_request', 'The upload broke off.')
          : error
      },
    )
    const { report } = await importer.run({
      principal,
      tenant: principal.tenant,
      eventId,
      bytes,
      options,
      dryRun,
    })
    // An idle server might not collect a long report before the next import needs the memory.
    reply.raw.once('finish', () => report.buffer.transfer(0))
    return Buffer.from(report.buffer, report.byteOffset, report.length)
  })

  serve(scope, 'GET /v1/events/:id/imports/last', ({ principal: { tenant }, params }) => ({
    last: importer.last(tenant, events.get(tenant, params.id).id),
  }))

  serve(scope, 'DELETE /v1/events/:id/imports/:importId', ({ principal, params }) =>
    importer.undo(principal, events.get(principal.tenant, params.id).id, params.importId),
  )

  serve(scope, 'GET /v1/events/:id/imports/progress', ({ principal, params }) =>
    importer.progress(events.get(principal.tenant, params.id).id),
  )
}
