import type { FastifyRequest } from 'fastify'
import type { SignedIn } from '../../shared/access/staff.ts'
import { IdParams } from '../../shared/base/fields.ts'
import { notFound } from '../base/errors.ts'
import type { Scope } from '../base/http.ts'
import { tokenOf } from './guard.ts'
import type { SignIns } from './sign-ins.ts'
import type { StaffParts } from './staff.ts'

const config = { needs: 'staff:manage', audit: false } as const
const params = IdParams

interface Parts extends StaffParts {
  signIns: SignIns
  /** Nothing for a kiosk that has left the venue, or has been restored since. */
  memberName: (kiosk: string) => string | undefined
}

export function signedInRoutes(scope: Scope, parts: Parts): void {
  const { store, accounts, sessions, signIns, audit, memberName } = parts

  function everywhere(request: FastifyRequest): SignedIn[] {
    const { tenant } = request.principal
    const elsewhere = signIns.elsewhere(tenant).flatMap(({ kiosk, session }) => {
      const name = memberName(kiosk)
      return name === undefined ? [] : { ...session, kiosk: name }
    })
    return sessions.list(tenant, tokenOf(request), elsewhere)
  }

  scope.get('/v1/sessions', { config }, (request) => ({ items: everywhere(request) }))

  scope.delete('/v1/sessions/:id', { config, schema: { params } }, (request, reply) => {
    const { principal, params } = request
    const session = everywhere(request).find(({ id }) => id === params.id)
    if (!session) throw notFound('session')
    store.transaction(() => {
      if (session.kiosk === undefined) sessions.end(principal.tenant, session)
      else signIns.end(principal.tenant, session.id)
      audit.record(principal, { action: 'session.ended', subject: session.accountId, label: session.name })
    })
    return reply.code(204).send()
  })

  scope.delete('/v1/staff/:id/sessions', { config, schema: { params } }, ({ principal, params }, reply) => {
    const { id, name } = accounts.staff.get(principal.tenant, params.id)
    store.transaction(() => {
      sessions.endEverywhere(principal.tenant, { kind: 'staff', id })
      audit.record(principal, { action: 'staff.signed_out', subject: id, label: name })
    })
    return reply.code(204).send()
  })
}
