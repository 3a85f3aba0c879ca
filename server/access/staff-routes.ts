import { NewStaff, PasswordChange, type StaffAccount, StaffChange } from '../../shared/access/staff.ts'
import { type Clock, toIso } from '../../shared/base/clock.ts'
import { IdParams } from '../../shared/base/fields.ts'
import { ApiError } from '../base/errors.ts'
import type { Scope } from '../base/http.ts'
import { RateLimiter } from '../base/rate-limiter.ts'
import { foldName } from './accounts.ts'
import { passwordMatches, WRONG_PASSWORDS } from './passwords.ts'
import { Staff, type StaffParts } from './staff.ts'

const config = { needs: 'staff:manage', audit: false } as const
const params = IdParams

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

  scope.get('/v1/staff', { config }, ({ principal: { tenant } }) => ({
    items: staff.list(tenant).map((account, _index, all) => toldApart(tenant, account, all)),
  }))

  scope.post('/v1/staff', { config, schema: { body: NewStaff } }, async ({ principal, body }, reply) =>
    reply.code(201).send(await staff.create(principal, body)),
  )

  scope.patch(
    '/v1/staff/:id',
    { config, schema: { params, body: StaffChange } },
    ({ principal, params, body }) => {
      if (body.password !== undefined && params.id === principal.id)
        throw new ApiError(409, 'own_password', 'Your own password needs the old one: POST /v1/me/password.')
      return staff.change(principal, params.id, body)
    },
  )

  scope.delete('/v1/staff/:id', { config, schema: { params } }, ({ principal, params }, reply) => {
    staff.remove(principal, params.id)
    return reply.code(204).send()
  })

  scope.post(
    '/v1/me/password',
    { config: { needs: 'any', audit: false }, schema: { body: PasswordChange } },
    async ({ principal, body, headers }) => {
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
    },
  )
}
