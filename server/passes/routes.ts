import { z } from 'zod'
import { IdParams, Page } from '../../shared/base/fields.ts'
import { ScanTest } from '../../shared/door/verdict.ts'
import { LinkChoice } from '../../shared/issuer/offer-dialects.ts'
import { Guest, GuestChange, PassStatus } from '../../shared/passes/passes.ts'
import type { Audit } from '../access/audit.ts'
import type { Scope } from '../base/http.ts'
import { idempotencyKeyOf } from '../base/idempotency-key.ts'
import type { Events } from '../events/events.ts'
import type { CodeReader } from './code-reader.ts'
import type { GuestList } from './guest-list.ts'
import type { Passes } from './passes.ts'

const STATUS_ACTIONS = { valid: 'pass.reinstated', suspended: 'pass.suspended', revoked: 'pass.revoked' }
/** A PUT takes away what it leaves out. */
const NO_DETAILS = { email: undefined, tier: undefined, barcode: undefined }

interface Parts {
  audit: Audit
  events: Events
  guestList: GuestList
  passes: Passes
  codeReader: CodeReader
}

export function passRoutes(scope: Scope, { audit, events, guestList, passes, codeReader }: Parts): void {
  // Each change below is audited in its own transaction instead.
  const config = { needs: 'passes:manage', audit: false } as const
  const params = IdParams

  scope.post('/v1/events/:id/passes', { config, schema: { params, body: Guest } }, (request) => {
    const { principal, params, body } = request
    const { tenant } = principal
    // The pass is named after the key, so that a repeat finds it even after a restart, or at another kiosk.
    const id = idempotencyKeyOf(request)
    if (id && guestList.find(tenant, id)) return passes.issuedBefore(tenant, params.id, id)
    return audit.during(principal, 'pass.issued', () => passes.issue(tenant, params.id, body, id))
  })

  scope.get(
    '/v1/events/:id/passes',
    { config, schema: { params, querystring: Page } },
    ({ principal, params, query }) => ({
      items: passes.newest(principal.tenant, params.id, query.limit),
    }),
  )

  scope.get(
    '/v1/events/:id/tiers',
    { config: { needs: 'guests:read' }, schema: { params } },
    ({ principal, params }) => ({
      items: guestList.tiers(events.get(principal.tenant, params.id).id),
    }),
  )

  scope.get(
    '/v1/passes/:id',
    { config, schema: { params, querystring: LinkChoice } },
    ({ principal, params, query }) => passes.withMedia(principal.tenant, params.id, query),
  )

  scope.put('/v1/passes/:id', { config, schema: { params, body: Guest } }, ({ principal, params, body }) =>
    audit.during(principal, 'pass.changed', () =>
      passes.change(principal.tenant, params.id, { ...NO_DETAILS, ...body }),
    ),
  )

  scope.patch(
    '/v1/passes/:id',
    { config, schema: { params, body: GuestChange } },
    ({ principal, params, body }) =>
      audit.during(principal, 'pass.changed', () => passes.change(principal.tenant, params.id, body)),
  )

  scope.post('/v1/passes/:id/offers', { config, schema: { params } }, ({ principal, params }) =>
    audit.during(principal, 'pass.offered', () => passes.offerAgain(principal.tenant, params.id)),
  )

  scope.post('/v1/passes/:id/reissue', { config, schema: { params } }, ({ principal, params }) =>
    audit.during(principal, 'pass.reissued', () => passes.reissue(principal.tenant, params.id)),
  )

  scope.post(
    '/v1/passes/:id/status',
    { config, schema: { params, body: z.object({ status: PassStatus }) } },
    ({ principal, params, body: { status } }) =>
      audit.during(principal, STATUS_ACTIONS[status], () =>
        passes.setStatus(principal.tenant, params.id, status),
      ),
  )

  scope.post('/v1/scan-tests', { config, schema: { body: ScanTest } }, ({ principal, body }) =>
    codeReader.inspect(principal.tenant, body),
  )
}
