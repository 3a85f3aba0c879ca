import { SECOND } from '../../shared/base/clock.ts'
import type { AccessParts } from '../access/index.ts'
import { describeFault } from '../base/log.ts'
import type { CredentialParts } from '../credentials/index.ts'
import { trustRoutes } from '../credentials/trust/routes.ts'
import type { Basics, FeatureWith } from '../feature/feature.ts'
import type { FleetParts } from '../fleet/index.ts'
import { isStorageFault } from '../store/store.ts'
import { CredentialStatuses, type PassChecks } from './kept/credential-status.ts'
import { KeptLists } from './kept/kept-lists.ts'
import { ListSharing } from './kept/list-sharing.ts'
import { ListSync } from './kept/list-sync.ts'
import { keptListRoutes } from './kept/routes.ts'
import { type ListShape, OwnStatusLists } from './own-lists.ts'
import { publishedListRoutes } from './routes.ts'

export interface StatusParts {
  ownLists: OwnStatusLists
  keptLists: KeptLists
  listSync: ListSync
  credentialStatuses: CredentialStatuses
}

interface Needs extends Basics, AccessParts, CredentialParts, FleetParts {
  listShape: ListShape
  /** The age at which the strictest door stops trusting a list. */
  shortestAgeAllowed: (tenant: string) => number
  passChecks: () => PassChecks
}

/** Publishes the venue's status lists, and keeps other issuers' keys and lists fresh. The door never waits for it. */
export function openStatus(needs: Needs): FeatureWith<StatusParts> {
  const { store, log, outbound, trustedIssuers } = needs
  const ownLists = new OwnStatusLists(needs, needs.signers, needs.formats, needs.listShape)
  const keptLists = new KeptLists(needs, needs.trust)
  const listSync = new ListSync({ ...needs, keptLists })
  const credentialStatuses = new CredentialStatuses({ ...needs, keptLists, listSync, ownLists })
  const parts = { ownLists, keptLists, listSync, credentialStatuses }
  const all = { ...needs, ...parts }
  const listSharing = new ListSharing(all)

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
  keptLists.added.listen(() => inBackground(listSync.syncDue()))
  trustedIssuers.records.changed.listen(({ tenant, id }) => listSync.follow(tenant, id))

  return {
    parts,
    routes(scope) {
      trustRoutes(scope, all)
      keptListRoutes(scope, { ...all, listSharing })
    },
    walletRoutes: (scope) => publishedListRoutes(scope, all),
    // The kiosk may have stopped between learning of a list and keeping it.
    ready() {
      for (const { tenant, value } of trustedIssuers.records.ofEveryTenant())
        store.whenWritable(() => listSync.follow(tenant, value.id))
    },
    async stop() {
      clearInterval(timer)
      outbound.stop()
      await Promise.all([listSync.idle(), listSharing.stop()])
    },
  }
}
