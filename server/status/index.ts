import { SECOND } from '../../shared/base/clock.ts'
import type { AccessParts } from '../access/index.ts'
import type { CredentialParts } from '../credentials/index.ts'
import { trustRoutes } from '../credentials/trust/routes.ts'
import type { Basics, FeatureWith } from '../feature/feature.ts'
import type { FleetParts } from '../fleet/index.ts'
import { CredentialStatuses, type PassChecks } from './kept/credential-status.ts'
import { KeptLists } from './kept/kept-lists.ts'
import type { ListSync } from './kept/list-sync.ts'
import { keptListRoutes } from './kept/routes.ts'
import { Upkeep } from './kept/upkeep.ts'
import { type ListShape, OwnStatusLists } from './own-lists.ts'
import { publishedListRoutes } from './routes.ts'

export interface StatusParts {
  ownLists: OwnStatusLists
  keptLists: KeptLists
  listSync: ListSync
  upkeep: Upkeep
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
  const { store, outbound, trustedIssuers } = needs
  const ownLists = new OwnStatusLists(needs, needs.signers, needs.formats, needs.listShape)
  const keptLists = new KeptLists(needs, needs.trust)
  const upkeep = new Upkeep(needs)
  const listSync = upkeep.add(keptLists, needs.shortestAgeAllowed)
  const credentialStatuses = new CredentialStatuses({ ...needs, keptLists, listSync, ownLists })
  const parts = { ownLists, keptLists, listSync, upkeep, credentialStatuses }
  const all = { ...needs, ...parts }
  const follow = (tenant: string, id: string): void =>
    keptLists.follow(tenant, id, trustedIssuers.records.find(tenant, id))

  const timer = setInterval(() => {
    upkeep.inBackground(trustedIssuers.refresh())
    upkeep.takeTurn()
  }, SECOND).unref()
  trustedIssuers.records.changed.listen(({ tenant, id }) => follow(tenant, id))

  return {
    parts,
    routes(scope) {
      trustRoutes(scope, all)
      keptListRoutes(scope, all)
    },
    walletRoutes: (scope) => publishedListRoutes(scope, all),
    // The kiosk may have stopped between learning of a list and keeping it.
    ready() {
      for (const { tenant, value } of trustedIssuers.records.ofEveryTenant())
        store.whenWritable(() => follow(tenant, value.id))
    },
    async stop() {
      clearInterval(timer)
      outbound.stop()
      await upkeep.stop()
    },
  }
}
