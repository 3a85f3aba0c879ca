import { serve } from '../../base/serve.ts'
import { runOnThread, workerFile } from '../../base/workers.ts'
import type { Feature } from '../../feature/feature.ts'
import { swaggerPage } from './swagger-page.ts'

export function openApiDocs(): Feature {
  const stopping = new AbortController()
  let document: Promise<Buffer> | undefined

  // Converting every schema would hold up the door, so a thread does it at the first request.
  async function makeDocument(): Promise<Buffer> {
    const thread = {
      file: workerFile('./worker', import.meta.url),
      lowPriority: true,
      signal: stopping.signal,
    }
    try {
      return Buffer.from(await runOnThread<null, string>(thread, null))
    } catch (error) {
      document = undefined
      throw error
    }
  }

  return {
    pages: swaggerPage,
    publicRoutes: (scope) => serve(scope, 'GET /api-json', () => (document ??= makeDocument())),
    stop: () => stopping.abort(),
  }
}
