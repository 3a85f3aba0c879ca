import { X509Certificate } from 'node:crypto'
import type { AccessParts } from '../access/index.ts'
import { Signal } from '../base/signal.ts'
import type { CredentialParts } from '../credentials/index.ts'
import type { Basics, Feature } from '../feature/feature.ts'
import type { StatusParts } from '../status/index.ts'
import { KeptTrustedLists, type ListedAnchor } from './kept-trusted-lists.ts'
import { ListReader } from './reading/reader.ts'
import { RevocationLists } from './revocation-lists.ts'
import { trustedListRoutes } from './routes.ts'

type Needs = Basics & AccessParts & CredentialParts & StatusParts

/** Trust anchors from signed lists, and the certificates that any trusted authority has revoked. */
export function openTrustedLists(needs: Needs): Feature {
  const { trust, trustedIssuers, upkeep } = needs
  const reader = new ListReader()
  const trustedLists = new KeptTrustedLists(needs, trustedIssuers, reader)
  const everyAnchor = (tenant: string): ListedAnchor[] => [
    ...trustedLists.anchorsOf(tenant),
    ...trustedIssuers.records
      .list(tenant)
      .flatMap(({ id, anchor }) => (anchor ? { id, anchor: new X509Certificate(anchor.pem) } : [])),
  ]
  const revocationLists = new RevocationLists(needs, reader, everyAnchor)

  // Distribution points are noted one job after another, and never while a guest waits.
  let noted = Promise.resolve()
  let isStopped = false
  function note(work: () => Promise<void>): void {
    const run = async (): Promise<void> => (isStopped ? undefined : work())
    upkeep.inBackground((noted = noted.then(run, run)))
  }
  const allNoted = (): Promise<void> => noted.catch(() => undefined)

  const toFollow = new Set<string>()
  function follow(tenant: string): void {
    if (toFollow.has(tenant)) return
    toFollow.add(tenant)
    note(() => {
      toFollow.delete(tenant)
      return revocationLists.follow(tenant)
    })
  }

  const changed = new Signal()
  trustedLists.changed.listen((tenant) => {
    changed.emit()
    follow(tenant)
  })
  revocationLists.points.changed.listen(({ tenant }) => follow(tenant))
  trust.consult({
    changed,
    anchorsOf: (tenant) => trustedLists.anchorsOf(tenant),
    isRevoked: (tenant, certificate, issuer) => revocationLists.isRevoked(tenant, certificate, issuer),
    met(tenant, issuerId, path) {
      if (trustedIssuers.records.findShared(tenant, issuerId))
        note(() => revocationLists.meet(tenant, issuerId, path))
    },
  })
  // No door's limit on the age of status lists applies to these.
  upkeep.add(
    revocationLists,
    () => Infinity,
    () => allNoted().then(allNoted),
  )
  upkeep.add(trustedLists, () => Infinity)

  return {
    routes: (scope) => trustedListRoutes(scope, { ...needs, reader, trustedLists, revocationLists }),
    ready() {
      for (const { tenant, value } of trustedIssuers.records.ofEveryTenant()) {
        trustedLists.follow(tenant, value.id)
        follow(tenant)
      }
    },
    async stop() {
      isStopped = true
      await Promise.all([reader.stop(), allNoted()])
    },
  }
}
