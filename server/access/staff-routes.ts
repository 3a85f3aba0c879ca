import type { StaffAccount } from '../../shared/access/staff.ts'
import { type Clock, toIso } from '../../shared/base/clock.ts'
import { ApiError } from '../base/errors.ts'
import type { Scope } from '../base/http.ts'
import { RateLimiter } from '../base/rate-limiter.ts'
import { serve } from '../base/serve.ts'
import { foldName } from './accounts.ts'
import { passwordMatches, WRONG_PASSWORDS } from './passwords.ts'
import { Staff, type StaffParts } from './staff.ts'

export function staffRoutes(
  scope: Scope,
  parts: StaffParts & { clock: Clock },
  kioskName: (id: string) => string,
): void {
  const { accounts, sessions, clock } = parts
  const staff = new Staff(parts)
  const wrongPasswords = new RateLimiter(clock, WRONG_PASSWORDS)

  function toldApart(tenant: string, account: StaffAccount, all: StaffAccount[]): StaffAccount {
    const hasNamesake = all.some(
      ({ id, name }) => id !== account.id && foldName(name) === foldName(account.name),
    )
    const origin = hasNamesake && accounts.staff.originOf(tenant, account.id)
    return origin ? { ...account, made: { kiosk: kioskName(origin.kiosk), at: toIso(origin.at) } } : account
  }

  serve(scope, 'GET /v1/staff', ({ principal: { tenant } }) => ({
    items: staff.list(tenant).map((account, _index, all) => toldApart(tenant, account, all)),
  }))

  serve(scope, 'POST /v1/staff', ({ principal, body }) => staff.create(principal, body))

  serve(scope, 'PATCH /v1/staff/:id', ({ principal, params, body }) => {
    if (body.password !== undefined && params.id === principal.id)
      throw new ApiError(409, 'own_password', 'Your own password needs the old one: POST /v1/me/password.')
    return staff.change(principal, params.id, body)
  })

  serve(scope, 'DELETE /v1/staff/:id', ({ principal, params }) => {
    staff.remove(principal, params.id)
  })

  serve(scope, 'POST /v1/me/password', async ({ principal, body, headers }) => {
    const { tenant, kind, id } = principal
    if (kind !== 'staff') throw new ApiError(403, 'forbidden', 'Only a staff account has a password.')
    wrongPasswords.charge(id)
    const { password } = accounts.staff.get(tenant, id)
    // Not 401, which would tell the page that its session is over.
    if (!(await passwordMatches(body.oldPassword, password)))
      throw new ApiError(400, 'wrong_old_password', 'The old password is wrong.')
    wrongPasswords.refund(id)
    await staff.change(principal, id, { password: body.password }, password)
    return sessions.open({ tenant, kind, id }, { userAgent: headers['user-agent'] })
  })
}
