import type { FastifyRequest } from 'fastify'
import type { SignedIn } from '../../shared/access/staff.ts'
import { notFound } from '../base/errors.ts'
import type { Scope } from '../base/http.ts'
import { serve } from '../base/serve.ts'
import { tokenOf } from './guard.ts'
import type { SignIns } from './sign-ins.ts'
import type { StaffParts } from './staff.ts'

interface Parts extends StaffParts {
  signIns: SignIns
  /** Returns undefined for a kiosk that has left the venue, or has been restored since. */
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

  serve(scope, 'GET /v1/sessions', (request) => ({ items: everywhere(request) }))

  serve(scope, 'DELETE /v1/sessions/:id', (request) => {
    const { principal, params } = request
    const session = everywhere(request).find(({ id }) => id === params.id)
    if (!session) throw notFound('session')
    store.transaction(() => {
      if (session.kiosk === undefined) sessions.end(principal.tenant, session)
      else signIns.end(principal.tenant, session.id)
      audit.record(principal, { action: 'session.ended', subject: session.accountId, label: session.name })
    })
  })

  serve(scope, 'DELETE /v1/staff/:id/sessions', ({ principal, params }) => {
    const { id, name } = accounts.staff.get(principal.tenant, params.id)
    store.transaction(() => {
      sessions.endEverywhere(principal.tenant, { kind: 'staff', id })
      audit.record(principal, { action: 'staff.signed_out', subject: id, label: name })
    })
  })
}
