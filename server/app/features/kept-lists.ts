import { SECOND } from '../../base/clock.ts'
import { describeFault } from '../../base/log.ts'
import { trustRoutes } from '../../credentials/trust/routes.ts'
import { doubtfulEntries } from '../../door/list-watch.ts'
import { keptListRoutes } from '../../status/kept/routes.ts'
import { isStorageFault } from '../../store/store.ts'
import type { Feature } from './feature.ts'

/** Keeps other issuers' keys and status lists fresh. The door reads what is kept, and never waits for this. */
export const keptLists: Feature = (parts) => {
  const { trustedIssuers, listSync, log, outbound } = parts

  function inBackground(work: Promise<void>): void {
    // A full disk is reported where it matters, at the door, and this is tried again in a second.
    work.catch(
      (error: unknown) => isStorageFault(error) || log(`A background sync failed: ${describeFault(error)}`),
    )
  }

  const timer = setInterval(() => {
    inBackground(trustedIssuers.refresh())
    inBackground(listSync.syncDue())
  }, SECOND).unref()
  parts.keptLists.added.listen(() => inBackground(listSync.syncDue()))
  trustedIssuers.records.changed.listen(({ tenant, id }) => listSync.follow(tenant, id))

  return {
    routes(scope) {
      trustRoutes(scope, parts)
      keptListRoutes(scope, parts)
      scope.get(
        '/v1/status-lists/doubtful-entries',
        { config: { needs: 'trust:manage' } },
        async ({ principal }) => ({
          items: await doubtfulEntries(parts, principal.tenant),
        }),
      )
    },
    async stop() {
      clearInterval(timer)
      outbound.stop()
      await listSync.idle()
    },
  }
}
