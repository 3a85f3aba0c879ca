import { ApiError } from '../../base/errors.ts'
import { type Handler, serve } from '../../base/serve.ts'
import type { Basics, Feature } from '../../feature/feature.ts'

export function openHealth({ store, network }: Basics): Feature {
  const health: Handler<'GET /health'> = () => {
    if (!store.isWritable()) {
      const details = { database: { status: 'down' } }
      const fault = new ApiError(503, 'storage_error', 'The computer cannot write to its disk.')
      throw fault.with({ status: 'error', info: {}, details })
    }
    const details = { database: { status: 'up' } } as const
    return { status: 'ok', instance: network.instance, info: details, error: {}, details }
  }
  return { guestRoutes: (scope) => serve(scope, 'GET /health', health, { exposeHeadRoute: true }) }
}
