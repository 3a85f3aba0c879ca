import { requireRole, tokenOf } from '../access/guard.ts'
import type { Scope } from '../base/http.ts'
import { serve } from '../base/serve.ts'
import { acceptHeld, discardHeld, handIn, type PhoneParts } from './hand-in.ts'
import { listHeld, listPhones } from './listing.ts'

declare module 'fastify' {
  interface FastifyContextConfig {
    /** Any page may call it. That does not open it to the internet. */
    anyOrigin?: boolean
  }
}

export function phoneRoutes(scope: Scope, parts: PhoneParts): void {
  const { clock, doors, phones, contacts } = parts

  serve(scope, 'POST /v1/locks/:id/phones', (request) => {
    const { principal, params } = request
    requireRole(principal, 'door:scan')
    const door = doors.get(principal.tenant, params.id)
    const enrolment = phones.enrol(principal, tokenOf(request))
    const { holds = 0, listAt } = contacts.last(principal.tenant, enrolment.phoneId) ?? {}
    contacts.note(principal.tenant, { id: enrolment.phoneId, at: clock(), lockId: door.id, holds, listAt })
    return enrolment
  })

  serve(scope, 'GET /v1/phones', ({ principal }) => ({
    items: listPhones(parts, principal.tenant),
  }))

  serve(scope, 'GET /v1/phones/:id/held', ({ principal, params }) => {
    requireRole(principal, 'guests:read')
    return { items: listHeld(parts, principal.tenant, phones.records.get(principal.tenant, params.id).id) }
  })

  serve(scope, 'POST /v1/phones/:id/held/accept', ({ principal, params, body }) => {
    requireRole(principal, 'door:correct')
    return acceptHeld(parts, phones.records.get(principal.tenant, params.id), body.ids)
  })

  serve(scope, 'POST /v1/phones/:id/held/discard', ({ principal, params, body }) =>
    discardHeld(parts, phones.records.get(principal.tenant, params.id), body.ids),
  )
}

/** The page may have come from any of the venue's computers. The secret is in the body, so another site gains nothing. */
export function handInRoutes(scope: Scope, parts: PhoneParts): void {
  const config = { anyOrigin: true }
  scope.addHook('onRequest', async (_request, reply) => void reply.header('access-control-allow-origin', '*'))
  scope.options('/auth/hand-in', { config }, (_request, reply) =>
    reply
      .code(204)
      .headers({
        'access-control-allow-methods': 'POST',
        'access-control-allow-headers': 'content-type, idempotency-key',
        'access-control-allow-private-network': 'true',
        'access-control-max-age': '7200',
      })
      .send(),
  )
  serve(scope, 'POST /auth/hand-in', ({ body }) => handIn(parts, body), { config })
}
