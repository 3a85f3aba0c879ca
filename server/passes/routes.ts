import type { Audit } from '../access/audit.ts'
import type { Scope } from '../base/http.ts'
import { serve } from '../base/serve.ts'
import { idempotencyKeyOf } from '../base/idempotency-key.ts'
import type { Events } from '../events/events.ts'
import type { CodeReader } from './code-reader.ts'
import type { GuestList } from './guest-list.ts'
import type { PassExtras } from './pass-extras.ts'
import type { Passes } from './passes.ts'

export const STATUS_ACTIONS = {
  valid: 'pass.reinstated',
  suspended: 'pass.suspended',
  revoked: 'pass.revoked',
}

interface Parts {
  audit: Audit
  events: Events
  guestList: GuestList
  passes: Passes
  passExtras: PassExtras
  codeReader: CodeReader
}

export function passRoutes(scope: Scope, parts: Parts): void {
  const { audit, events, guestList, passes, passExtras, codeReader } = parts

  serve(scope, 'POST /v1/events/:id/passes', (request) => {
    const { principal, params, body } = request
    const { tenant } = principal
    // The pass is named after the key, so that a repeat finds it even after a restart, or at another computer.
    const id = idempotencyKeyOf(request)
    if (id && guestList.find(tenant, id)) return passes.issuedBefore(tenant, params.id, id)
    return audit.during(principal, 'pass.issued', () => passes.issue(tenant, params.id, body, id))
  })

  serve(scope, 'GET /v1/events/:id/passes', ({ principal, params, query }) => ({
    items: passes.newest(principal.tenant, params.id, query.limit),
  }))

  serve(scope, 'GET /v1/events/:id/tiers', ({ principal, params }) => ({
    items: guestList.tiers(events.get(principal.tenant, params.id).id),
  }))

  serve(scope, 'GET /v1/events/:id/fields', ({ principal, params }) => ({
    items: passExtras.labels(events.get(principal.tenant, params.id).id),
  }))

  serve(scope, 'GET /v1/passes/:id', ({ principal, params, query }) =>
    passes.withMedia(principal.tenant, params.id, query),
  )

  serve(scope, 'PUT /v1/passes/:id', ({ principal, params, body }) =>
    audit.during(principal, 'pass.changed', () => passes.replace(principal.tenant, params.id, body)),
  )

  serve(scope, 'PATCH /v1/passes/:id', ({ principal, params, body }) =>
    audit.during(principal, 'pass.changed', () => passes.change(principal.tenant, params.id, body)),
  )

  serve(scope, 'POST /v1/passes/:id/offers', ({ principal, params }) =>
    audit.during(principal, 'pass.offered', () => passes.offerAgain(principal.tenant, params.id)),
  )

  serve(scope, 'POST /v1/passes/:id/reissue', ({ principal, params }) =>
    audit.during(principal, 'pass.reissued', () => passes.reissue(principal.tenant, params.id)),
  )

  serve(scope, 'POST /v1/passes/:id/status', ({ principal, params, body: { status } }) =>
    audit.during(principal, STATUS_ACTIONS[status], () =>
      passes.setStatus(principal.tenant, params.id, status),
    ),
  )

  serve(scope, 'POST /v1/scan-tests', ({ principal, body }) => codeReader.inspect(principal.tenant, body))
}
