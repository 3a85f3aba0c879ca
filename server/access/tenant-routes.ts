import { MAIN_TENANT, rolesIn } from '../../shared/access/access.ts'
import type { TenantInfo } from '../../shared/access/tenants.ts'
import { ApiError } from '../base/errors.ts'
import { type PublicUrl, type Scope, tenantUrl } from '../base/http.ts'
import type { RouteList } from '../base/route-list.ts'
import { serve } from '../base/serve.ts'
import { visitorKey } from './accounts.ts'
import { requireAll, tokenOf } from './guard.ts'
import type { StaffParts } from './staff.ts'
import type { Tenant, Tenants } from './tenants.ts'

/** The folder of the pages' files, and paths that are kept free. */
const RESERVED = ['assets', 'k', 'v2', 'metrics', 'fleet', 'relay', 'backup']

type Parts = StaffParts & { tenants: Tenants; routeList: RouteList; publicUrl: PublicUrl }

/** `aliased` are first path segments that are rewritten, and so are in no route. */
export function tenantRoutes(scope: Scope, parts: Parts, aliased: string[]): void {
  const { store, tenants, accounts, sessions, audit, routeList, publicUrl } = parts

  function describe({ id, name, description }: Tenant): TenantInfo {
    return { id, name, description, issuer: tenantUrl(publicUrl, id) }
  }

  function refuseReserved(id: string): void {
    const used = routeList.all.map(({ url }) => url.split('/')[1])
    if ([...RESERVED, ...aliased, ...used].includes(id.toLowerCase()))
      throw new ApiError(400, 'invalid_request', `id: "${id}" is a path that the server keeps for itself`)
  }

  serve(scope, 'GET /tenant', () => tenants.list().map(describe))

  serve(scope, 'POST /tenant', ({ principal, body }) => {
    const { id, roles = [...rolesIn(id, principal.roles)] } = body
    refuseReserved(id)
    requireAll(principal, roles)
    return store.transaction(() => {
      const tenant = tenants.create(body)
      const clientId = accounts.clients.isTaken(`${id}-admin`) ? undefined : `${id}-admin`
      audit.record(principal, { action: 'tenant.created', subject: id, label: tenant.name })
      return { ...describe(tenant), client: accounts.clients.create(id, { clientId, roles }) }
    })
  })

  serve(scope, 'GET /tenant/:id', ({ params }) => describe(tenants.get(params.id)))

  serve(scope, 'PATCH /tenant/:id', ({ principal, params: { id }, body }) =>
    store.transaction(() => {
      const tenant = tenants.change(id, body)
      audit.record(principal, { action: 'tenant.changed', subject: id, label: tenant.name })
      return describe(tenant)
    }),
  )

  serve(scope, 'DELETE /tenant/:id', ({ principal, params: { id } }) => {
    store.transaction(() => {
      audit.record(principal, { action: 'tenant.removed', subject: id, label: tenants.get(id).name })
      tenants.end(id)
      for (const { clientId } of accounts.clients.list(id)) accounts.clients.remove(id, clientId)
      for (const member of accounts.staff.list(id)) accounts.staff.remove(id, member.id)
      sessions.endTenant(id)
    })
  })

  serve(scope, 'POST /tenant/:id/visits', (request) => {
    const { principal, params, headers } = request
    const { id, name } = tenants.get(params.id)
    if (id === MAIN_TENANT) throw new ApiError(409, 'main_tenant', 'You already act as the tenant main.')
    const origin = { userAgent: headers['user-agent'], parentToken: tokenOf(request) }
    return store.transaction(() => {
      const visit = sessions.open(visitorKey(principal, id), origin)
      for (const actor of [principal, visit.principal])
        audit.record(actor, { action: 'tenant.visited', subject: id, label: name })
      return visit
    })
  })

  serve(scope, 'DELETE /tenant/:id/visits', ({ principal, params }) => {
    sessions.endAllOf(params.id, visitorKey(principal, params.id).id, { keepKiosks: true })
  })
}
