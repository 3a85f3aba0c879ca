import { SECOND } from '../../../shared/base/clock.ts'
import { describeFault } from '../../base/log.ts'
import { trustRoutes } from '../../credentials/trust/routes.ts'
import { doubtfulEntries } from '../../door/list-watch.ts'
import { ListSharing } from '../../status/kept/list-sharing.ts'
import { keptListRoutes } from '../../status/kept/routes.ts'
import { isStorageFault } from '../../store/store.ts'
import { peersOf } from '../peers.ts'
import type { Feature } from './feature.ts'

/** Keeps other issuers' keys and status lists fresh. The door reads what is kept, and never waits for this. */
export const keptLists: Feature = (parts) => {
  const { trustedIssuers, listSync, log, outbound } = parts
  const listSharing = new ListSharing({ ...parts, peers: peersOf(parts.fleet) })

  function inBackground(work: Promise<void>): void {
    // A full disk is reported where it matters, at the door, and this is tried again in a second.
    work.catch(
      (error: unknown) => isStorageFault(error) || log(`A background sync failed: ${describeFault(error)}`),
    )
  }

  const timer = setInterval(() => {
    inBackground(trustedIssuers.refresh())
    inBackground(listSync.syncDue())
    inBackground(listSharing.takeTurn())
  }, SECOND).unref()
  parts.keptLists.added.listen(() => inBackground(listSync.syncDue()))
  trustedIssuers.records.changed.listen(({ tenant, id }) => listSync.follow(tenant, id))

  return {
    routes(scope) {
      trustRoutes(scope, parts)
      keptListRoutes(scope, { ...parts, listSharing })
      scope.get(
        '/v1/status-lists/doubtful-entries',
        { config: { needs: 'trust:manage' } },
        async ({ principal }) => ({
          items: await doubtfulEntries(parts, principal.tenant),
        }),
      )
    },
    // The kiosk may have stopped between learning of a list and keeping it.
    ready() {
      for (const { tenant, value } of trustedIssuers.records.ofEveryTenant())
        parts.store.whenWritable(() => listSync.follow(tenant, value.id))
    },
    async stop() {
      clearInterval(timer)
      outbound.stop()
      await Promise.all([listSync.idle(), listSharing.stop()])
    },
  }
}
