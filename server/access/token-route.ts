import { MAX_CLIENT_ID_LENGTH } from '../../shared/api/access.ts'
import { type Clock, toSeconds } from '../../shared/base/clock.ts'
import { basicReadings } from '../base/basic-auth.ts'
import { ApiError } from '../base/errors.ts'
import type { Scope } from '../base/http.ts'
import { RateLimiter } from '../base/rate-limiter.ts'
import { serve } from '../base/serve.ts'
import type { Accounts } from './accounts.ts'
import { WRONG_SECRETS } from './callers.ts'
import { SESSION_LIFETIME, type Sessions } from './sessions.ts'

export function tokenRoute(
  scope: Scope,
  { clock, accounts, sessions }: { clock: Clock; accounts: Accounts; sessions: Sessions },
): void {
  const failures = new RateLimiter(clock, WRONG_SECRETS)

  serve(scope, 'POST /auth/token', ({ body, ip, headers }) => {
    const { client_id: id, client_secret: secret } = body ?? {}
    const readings =
      id === undefined || secret === undefined ? basicReadings(headers.authorization) : [{ id, secret }]
    if (!readings[0])
      throw new ApiError(400, 'invalid_request', 'Send client_id and client_secret, or use HTTP Basic.')
    const attempt = `${ip} ${readings[0].id.slice(0, MAX_CLIENT_ID_LENGTH)}`
    failures.charge(attempt)
    const account = readings.map((reading) => accounts.checkClient(reading)).find(Boolean)
    if (!account) throw new ApiError(401, 'invalid_client', 'The client id or secret is wrong.')
    failures.refund(attempt)
    const { token } = sessions.open(account)
    return { access_token: token, token_type: 'Bearer', expires_in: toSeconds(SESSION_LIFETIME.client) }
  })
}
