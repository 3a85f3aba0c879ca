import { z } from 'zod'
import { Login } from '../../shared/access.ts'
import type { PublicState } from '../../shared/venue.ts'
import { Allowance } from '../base/allowance.ts'
import { type Clock, toSeconds } from '../base/clock.ts'
import { ApiError } from '../base/errors.ts'
import type { Scope } from '../base/http.ts'
import { newId } from '../base/random.ts'
import type { Store } from '../store/store.ts'
import { type Accounts, foldName } from './accounts.ts'
import type { Audit } from './audit.ts'
import { tokenOf } from './guard.ts'
import { WRONG_PASSWORDS } from './passwords.ts'
import { SESSION_LIFETIME, type Sessions } from './sessions.ts'
import { MAIN_TENANT, type Tenants } from './tenants.ts'

interface Parts {
  clock: Clock
  store: Store
  audit: Audit
  accounts: Accounts
  sessions: Sessions
  tenants: Tenants
}

const TokenRequest = z.object({ client_id: z.string().max(200), client_secret: z.string().max(1000) })

export function signInRoutes(
  scope: Scope,
  { clock, store, audit, accounts, sessions, tenants }: Parts,
): void {
  const tokenFailures = new Allowance(clock, { burst: 30, perMinute: 30 })
  const loginFailuresByAccount = new Allowance(clock, WRONG_PASSWORDS)
  const loginFailuresByAddress = new Allowance(clock, { burst: 60, perMinute: 30 })

  scope.get('/auth/state', (): PublicState => ({
    setUp: accounts.isSetUp(),
    venueName: tenants.get(MAIN_TENANT).name,
  }))

  scope.post('/auth/token', { schema: { body: TokenRequest } }, ({ body, ip }) => {
    const attempt = `${ip} ${body.client_id}`
    tokenFailures.charge(attempt)
    const account = accounts.checkClient({ id: body.client_id, secret: body.client_secret })
    if (!account) throw new ApiError(401, 'invalid_client', 'The client id or secret is wrong.')
    tokenFailures.refund(attempt)
    const { token } = sessions.open(account)
    return { access_token: token, token_type: 'Bearer', expires_in: toSeconds(SESSION_LIFETIME.client) }
  })

  scope.post('/auth/login', { schema: { body: Login } }, async ({ body, ip, headers }) => {
    const attempt = `${ip} ${foldName(body.name)}`
    loginFailuresByAccount.charge(attempt)
    loginFailuresByAddress.charge(ip)
    const account = await accounts.checkLogin(body)
    if (!account) throw new ApiError(401, 'invalid_login', 'The name or password is wrong.')
    loginFailuresByAccount.refund(attempt)
    loginFailuresByAddress.refund(ip)
    return store.transaction(() => {
      const session = sessions.open(account, { userAgent: headers['user-agent'] })
      audit.record(session.principal, { action: 'staff.signed_in' })
      return session
    })
  })

  scope.post('/auth/link', { schema: { body: z.object({ token: z.string() }) } }, ({ body, headers }) => {
    const session = sessions.openByLink(body.token, { userAgent: headers['user-agent'] })
    if (!session) throw new ApiError(401, 'invalid_link', 'This link has been used or has expired.')
    return session
  })
}

export function sessionRoutes(scope: Scope, { sessions }: Parts): void {
  scope.get('/v1/me', { config: { needs: 'any' } }, ({ principal }) => principal)

  scope.post('/v1/logout', { config: { needs: 'any', audit: false } }, (request, reply) => {
    sessions.close(tokenOf(request))
    return reply.code(204).send()
  })

  scope.post('/v1/kiosk-sessions', { config: { needs: 'door:scan', audit: 'kiosk.started' } }, (request) => {
    const { tenant, kind } = request.principal
    if (kind === 'kiosk')
      throw new ApiError(403, 'forbidden', 'A kiosk cannot start another. Sign in as staff.')
    const origin = { userAgent: request.headers['user-agent'], parentToken: tokenOf(request) }
    return sessions.open({ tenant, kind: 'kiosk', id: newId() }, origin)
  })
}
