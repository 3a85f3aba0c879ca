import { readingsOf } from '../../../shared/codes/repair/repair.ts'
import type { Lesson } from '../../../shared/guest-lists/wrappings.ts'
import { FairQueue } from '../../base/fair-queue.ts'
import type { Scope } from '../../base/http.ts'
import { serve } from '../../base/serve.ts'
import { runOnThread, workerFile } from '../../base/workers.ts'
import type { Core } from '../../door/core.ts'
import type { Feature } from '../../feature/feature.ts'
import { refusal } from '../refusals.ts'
import { readUpload } from '../upload.ts'
import { UnknownCodes } from './unknown-codes.ts'
import type { Job } from './worker.ts'

function lessonRoute(scope: Scope, { events }: Core, signal: AbortSignal): void {
  const queue = new FairQueue({ maxInLine: 2 })
  const thread = {
    file: workerFile('./worker', import.meta.url),
    memory: { maxOldGenerationSizeMb: 512, maxYoungGenerationSizeMb: 24 },
    lowPriority: true,
    overLimit: () => {
      throw refusal('too_much_text')
    },
    signal,
  }
  scope.removeAllContentTypeParsers()
  scope.addContentTypeParser('*', (_request, _body, done) => done(null))

  serve(scope, 'POST /v1/events/:id/lessons', async ({ principal, params, query, headers, raw }) => {
    const { code, keys, ...options } = query
    events.get(principal.tenant, params.id)
    const bytes = await readUpload(raw, Number(headers['content-length']) || undefined).finally(() =>
      raw.resume(),
    )
    const codes = readingsOf({ code, keys }).map((reading) => reading.code)
    return queue.run(() =>
      runOnThread<Job, Lesson>({ ...thread, transfer: [bytes.buffer] }, { bytes, options, codes }),
    )
  })
}

/** Learns from one scanned ticket how a shop's codes hold the barcodes of its list. */
export function openTeaching(parts: Core): Feature {
  const { events, wrappings } = parts
  const unknownCodes = new UnknownCodes(parts)
  const stopping = new AbortController()
  return {
    routes(scope) {
      void scope.register(async (files) => lessonRoute(files, parts, stopping.signal))
      serve(scope, 'GET /v1/events/:id/wrappings', ({ principal: { tenant }, params }) => ({
        items: wrappings.of(tenant, events.get(tenant, params.id)),
      }))
      serve(scope, 'POST /v1/events/:id/wrappings', ({ principal: { tenant }, params, body }) =>
        wrappings.add(tenant, events.get(tenant, params.id), body),
      )
      serve(scope, 'DELETE /v1/events/:id/wrappings/:wrappingId', ({ principal: { tenant }, params }) =>
        wrappings.remove(tenant, events.get(tenant, params.id), params.wrappingId),
      )
      serve(scope, 'GET /v1/events/:id/suggestions/:verdictId', ({ principal: { tenant }, params }) =>
        unknownCodes.suggestionFor(tenant, events.get(tenant, params.id).id, params.verdictId),
      )
    },
    stop: () => stopping.abort(),
  }
}
