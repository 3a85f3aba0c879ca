import { MAIN_TENANT, rolesIn } from '../../shared/access/access.ts'
import { type CreatedTenant, NewTenant, TenantChange, type TenantInfo } from '../../shared/access/tenants.ts'
import { IdParams } from '../../shared/base/fields.ts'
import { ApiError } from '../base/errors.ts'
import { type PublicUrl, type Scope, tenantUrl } from '../base/http.ts'
import type { RouteList } from '../base/route-list.ts'
import { visitorKey } from './accounts.ts'
import { requireAll, tokenOf } from './guard.ts'
import type { StaffParts } from './staff.ts'
import type { Tenant, Tenants } from './tenants.ts'

/** The folder of the pages' files, and paths that are kept free. */
const RESERVED = ['assets', 'k', 'v2', 'metrics', 'fleet', 'relay', 'backup']

const config = { needs: 'tenants:manage', audit: false } as const
const tags = ['Tenants']
const params = IdParams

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

  scope.get('/tenant', { config, schema: { tags, summary: 'List the tenants' } }, () =>
    tenants.list().map(describe),
  )

  scope.post(
    '/tenant',
    { config, schema: { tags, summary: 'Make a tenant and its first API client', body: NewTenant } },
    ({ principal, body }, reply) => {
      const { id, roles = [...rolesIn(id, principal.roles)] } = body
      refuseReserved(id)
      requireAll(principal, roles)
      const created = store.transaction((): CreatedTenant => {
        const tenant = tenants.create(body)
        const clientId = accounts.clients.isTaken(`${id}-admin`) ? undefined : `${id}-admin`
        audit.record(principal, { action: 'tenant.created', subject: id, label: tenant.name })
        return { ...describe(tenant), client: accounts.clients.create(id, { clientId, roles }) }
      })
      return reply.code(201).send(created)
    },
  )

  scope.get('/tenant/:id', { config, schema: { tags, summary: 'Read a tenant', params } }, ({ params }) =>
    describe(tenants.get(params.id)),
  )

  scope.patch(
    '/tenant/:id',
    {
      config,
      schema: { tags, summary: "Change a tenant's name or description", params, body: TenantChange },
    },
    ({ principal, params: { id }, body }) =>
      store.transaction(() => {
        const tenant = tenants.change(id, body)
        audit.record(principal, { action: 'tenant.changed', subject: id, label: tenant.name })
        return describe(tenant)
      }),
  )

  scope.delete(
    '/tenant/:id',
    { config, schema: { tags, summary: 'Delete a tenant for good', params } },
    ({ principal, params: { id } }, reply) => {
      store.transaction(() => {
        audit.record(principal, { action: 'tenant.removed', subject: id, label: tenants.get(id).name })
        tenants.end(id)
        for (const { clientId } of accounts.clients.list(id)) accounts.clients.remove(id, clientId)
        for (const member of accounts.staff.list(id)) accounts.staff.remove(id, member.id)
        sessions.endTenant(id)
      })
      return reply.code(204).send()
    },
  )

  scope.post(
    '/tenant/:id/visits',
    { config, schema: { tags, summary: 'Get a token that acts as the tenant for an hour', params } },
    (request, reply) => {
      const { principal, params, headers } = request
      const { id, name } = tenants.get(params.id)
      if (id === MAIN_TENANT) throw new ApiError(409, 'main_tenant', 'You already act as the tenant main.')
      const origin = { userAgent: headers['user-agent'], parentToken: tokenOf(request) }
      const session = store.transaction(() => {
        const visit = sessions.open(visitorKey(principal, id), origin)
        for (const actor of [principal, visit.principal])
          audit.record(actor, { action: 'tenant.visited', subject: id, label: name })
        return visit
      })
      return reply.code(201).send(session)
    },
  )

  scope.delete(
    '/tenant/:id/visits',
    { config, schema: { tags, summary: 'End your own tokens that act as the tenant', params } },
    ({ principal, params }, reply) => {
      sessions.endAllOf(params.id, visitorKey(principal, params.id).id, { keepKiosks: true })
      return reply.code(204).send()
    },
  )
}
