import { KIOSK_ROLES } from '../../shared/access/access.ts'
import type { Clock } from '../../shared/base/clock.ts'
import { ApiError } from '../base/errors.ts'
import { FairQueue } from '../base/fair-queue.ts'
import type { Scope } from '../base/http.ts'
import { newId } from '../base/random.ts'
import { RateLimiter } from '../base/rate-limiter.ts'
import { serve } from '../base/serve.ts'
import type { Backlog } from '../store/backlog.ts'
import { isStorageFault, type Store } from '../store/store.ts'
import { type Accounts, foldName } from './accounts.ts'
import type { Audit } from './audit.ts'
import { requireAll, tokenOf } from './guard.ts'
import { WRONG_PASSWORDS } from './passwords.ts'
import type { Sessions } from './sessions.ts'
import { MAIN_TENANT, type Tenants } from './tenants.ts'
import { tokenRoute } from './token-route.ts'

const MAX_WAITING_ADDRESSES = 100
/** From one address. */
const MAX_WAITING_SIGN_INS = 100

interface Parts {
  clock: Clock
  store: Store
  backlog: Backlog
  audit: Audit
  accounts: Accounts
  sessions: Sessions
  tenants: Tenants
}

export function signInRoutes(
  scope: Scope,
  { clock, store, backlog, audit, accounts, sessions, tenants }: Parts,
): void {
  const loginFailuresByAccount = new RateLimiter(clock, WRONG_PASSWORDS)
  const loginFailuresByAddress = new RateLimiter(clock, { burst: 60, perMinute: 30 })
  // scrypt runs on the threads that signatures and files need too.
  const passwordChecks = new FairQueue({ maxLines: MAX_WAITING_ADDRESSES, maxInLine: MAX_WAITING_SIGN_INS })

  serve(scope, 'GET /auth/state', () => ({
    setUp: accounts.isSetUp(),
    venueName: tenants.get(MAIN_TENANT).name,
  }))

  tokenRoute(scope, { clock, accounts, sessions })

  serve(scope, 'POST /auth/login', async ({ body, ip, headers }) => {
    const { tenant, name } = accounts.readLoginName(body.name)
    const attempt = `${ip} ${tenant} ${foldName(name)}`
    // Charged in its turn, so that sign-ins that only wait do not count as guesses.
    const account = await passwordChecks.run(async () => {
      loginFailuresByAccount.charge(attempt)
      loginFailuresByAddress.charge(ip)
      const found = await accounts.checkLogin(body)
      if (!found) throw new ApiError(401, 'invalid_login', 'The name or password is wrong.')
      loginFailuresByAccount.refund(attempt)
      loginFailuresByAddress.refund(ip)
      return found
    }, ip)
    const [origin, deed, at] = [{ userAgent: headers['user-agent'] }, { action: 'staff.signed_in' }, clock()]
    try {
      return store.transaction(() => {
        const session = sessions.open(account, origin)
        audit.record(session.principal, deed)
        return session
      })
    } catch (error) {
      if (!isStorageFault(error) || backlog.isFull) throw error
      // An admin must be able to see what is wrong with the disk, and staff to search.
      const session = sessions.openUnsaved(account, origin, backlog)
      backlog.add(() => audit.record(session.principal, deed, at))
      return session
    }
  })

  serve(scope, 'POST /auth/link', ({ body, headers }) => {
    const session = sessions.openByLink(body.token, { userAgent: headers['user-agent'] })
    if (!session) throw new ApiError(401, 'invalid_link', 'This link has been used or has expired.')
    return session
  })
}

export function sessionRoutes(scope: Scope, { sessions }: Parts): void {
  serve(scope, 'GET /v1/me', ({ principal }) => principal)

  serve(scope, 'POST /v1/logout', (request) => {
    sessions.close(tokenOf(request))
  })

  serve(scope, 'POST /v1/kiosk-sessions', (request) => {
    const { tenant, kind, id } = request.principal
    if (kind === 'kiosk')
      throw new ApiError(403, 'forbidden', 'A kiosk screen cannot start another. Sign in as staff.')
    const origin = { userAgent: request.headers['user-agent'], parentToken: tokenOf(request), madeBy: id }
    requireAll(request.principal, KIOSK_ROLES)
    return sessions.open({ tenant, kind: 'kiosk', id: newId() }, origin)
  })
}
