import type { Scope } from '../base/http.ts'
import { serve } from '../base/serve.ts'
import { doubtfulEntries } from './list-watch.ts'

export function listWatchRoutes(scope: Scope, parts: Parameters<typeof doubtfulEntries>[0]): void {
  serve(scope, 'GET /v1/status-lists/doubtful-entries', async ({ principal }) => ({
    items: await doubtfulEntries(parts, principal.tenant),
  }))
}
