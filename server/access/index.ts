import { MINUTE } from '../../shared/base/clock.ts'
import type { Scope } from '../base/http.ts'
import type { Basics, FeatureWith } from '../feature/feature.ts'
import { Backlog } from '../store/backlog.ts'
import { Accounts } from './accounts.ts'
import { auditLogRoutes, type Names } from './audit-routes.ts'
import { Audit } from './audit.ts'
import { brandingRoutes, publicBrandingRoutes } from './branding-routes.ts'
import { Brandings } from './branding.ts'
import { Callers } from './callers.ts'
import { clientRoutes } from './client-routes.ts'
import type { ClientCredentials } from './clients.ts'
import { pairingRoutes, Pairings, publicPairingRoutes } from './pairing.ts'
import { sessionRoutes, signInRoutes } from './routes.ts'
import { Sessions } from './sessions.ts'
import { SignIns } from './sign-ins.ts'
import { signedInRoutes } from './signed-in-routes.ts'
import { closeSocketsWithSessions } from './sockets.ts'
import { staffRoutes } from './staff-routes.ts'
import { tenantRoutes } from './tenant-routes.ts'
import { Tenants } from './tenants.ts'

const SAVE_LAST_SEEN_EVERY = 10 * MINUTE

export interface AccessParts {
  tenants: Tenants
  accounts: Accounts
  sessions: Sessions
  signIns: SignIns
  callers: Callers
  audit: Audit
  brandings: Brandings
}

/** What the features above call the things that the audit log and the list of sign-ins show. */
export interface Naming {
  subject(tenant: string, id: string): Names
  kiosk(id: string): string
  /** Returns undefined for this kiosk, or for one that has left the venue. */
  otherKiosk(id: string): string | undefined
}

interface Needs extends Basics {
  client?: ClientCredentials
  /** First path segments that no tenant may have as its id. */
  reservedSegments: string[]
  naming: () => Naming
  hasDoor: (tenant: string, id: string) => boolean
}

/** Tenants, staff, API clients, their sessions and the audit log. */
export function openAccess(needs: Needs): FeatureWith<AccessParts> {
  const { store, clock, network, naming } = needs
  const tenants = new Tenants(needs)
  const accounts = new Accounts(needs, tenants, needs.client)
  const sessions = new Sessions(needs, accounts)
  const callers = new Callers({ clock, accounts, sessions })
  const brandings = new Brandings({ ...needs, tenants })
  const signIns = new SignIns(needs, sessions)
  const parts = { tenants, accounts, sessions, signIns, callers, brandings, audit: new Audit(needs) }
  const all = { ...needs, ...parts, backlog: new Backlog(store) }
  const pairings = new Pairings({ ...all, publicUrl: () => network.staffUrl() })
  tenants.records.changed.listen(() => needs.displayChanged.emit())

  const saveLastSeen = (): void => store.whenWritable(() => sessions.saveLastSeen())
  const timer = setInterval(saveLastSeen, SAVE_LAST_SEEN_EVERY).unref()

  return {
    parts,
    async routes(scope) {
      closeSocketsWithSessions(scope.websocketServer, all)
      sessionRoutes(scope, all)
      staffRoutes(scope, all, (id) => naming().kiosk(id))
      signedInRoutes(scope, { ...all, memberName: (id) => naming().otherKiosk(id) })
      pairingRoutes(scope, pairings)
      auditLogRoutes(scope, parts.audit, (tenant, id) => naming().subject(tenant, id))
      tenantRoutes(scope, all, needs.reservedSegments)
      clientRoutes(scope, all)
      await scope.register(async (uploads: Scope) => brandingRoutes(uploads, brandings))
    },
    publicRoutes(scope) {
      signInRoutes(scope, all)
      publicPairingRoutes(scope, pairings)
    },
    guestRoutes: (scope) => publicBrandingRoutes(scope, brandings),
    ready: () => signIns.reconcile(),
    stop() {
      clearInterval(timer)
      saveLastSeen()
    },
  }
}
