import type { Scope } from '../base/http.ts'
import { doubtfulEntries } from './list-watch.ts'

export function listWatchRoutes(scope: Scope, parts: Parameters<typeof doubtfulEntries>[0]): void {
  scope.get(
    '/v1/status-lists/doubtful-entries',
    { config: { needs: 'trust:manage' } },
    async ({ principal }) => ({
      items: await doubtfulEntries(parts, principal.tenant),
    }),
  )
}
