import type { FastifyRequest } from 'fastify'
import type { SignedIn } from '../../shared/access/staff.ts'
import type { Clock } from '../../shared/base/clock.ts'
import { notFound } from '../base/errors.ts'
import type { Scope } from '../base/http.ts'
import { serve } from '../base/serve.ts'
import type { Backlog } from '../store/backlog.ts'
import { tokenOf } from './guard.ts'
import type { SignIns } from './sign-ins.ts'
import type { StaffParts } from './staff.ts'

interface Parts extends StaffParts {
  clock: Clock
  backlog: Backlog
  signIns: SignIns
  /** Returns undefined for a kiosk that has left the venue, or has been restored since. */
  memberName: (kiosk: string) => string | undefined
}

export function signedInRoutes(scope: Scope, parts: Parts): void {
  const { clock, store, backlog, accounts, sessions, signIns, audit, memberName } = parts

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
    const deed = { action: 'session.ended', subject: session.accountId, label: session.name }
    if (sessions.isUnsaved(session.id)) {
      const at = clock()
      backlog.add(() => audit.record(principal, deed, at))
      return store.whenWritable(() => sessions.end(principal.tenant, session))
    }
    store.transaction(() => {
      if (session.kiosk === undefined) sessions.end(principal.tenant, session)
      else signIns.end(principal.tenant, session.id)
      audit.record(principal, deed)
    })
  })

  serve(scope, 'DELETE /v1/staff/:id/sessions', ({ principal, params }) => {
    const { id, name } = accounts.staff.get(principal.tenant, params.id)
    // These end even if the disk refuses the rest.
    sessions.endUnsavedOf(principal.tenant, id)
    store.transaction(() => {
      sessions.endEverywhere(principal.tenant, { kind: 'staff', id })
      audit.record(principal, { action: 'staff.signed_out', subject: id, label: name })
    })
  })
}
