import { ApiError } from '../../base/errors.ts'
import type { Scope } from '../../base/http.ts'
import type { Basics, Feature } from '../../feature/feature.ts'

export function openHealth(basics: Basics): Feature {
  return { guestRoutes: (scope) => healthRoute(scope, basics) }
}

function healthRoute(scope: Scope, { store, network }: Basics): void {
  const schema = { tags: ['Health and docs'], summary: 'Tell whether a scan can be decided' }
  scope.get('/health', { exposeHeadRoute: true, schema }, () => {
    if (!store.isWritable()) {
      const details = { database: { status: 'down' } }
      const fault = new ApiError(503, 'storage_error', 'The kiosk cannot write to its disk.')
      throw fault.with({ status: 'error', info: {}, details })
    }
    const details = { database: { status: 'up' } }
    return { status: 'ok', instance: network.instance, info: details, error: {}, details }
  })
}
