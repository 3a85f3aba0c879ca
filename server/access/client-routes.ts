import type { Principal } from '../../shared/access/access.ts'
import { ClientChange, NewClient } from '../../shared/access/tenants.ts'
import { IdParams } from '../../shared/base/fields.ts'
import type { Scope } from '../base/http.ts'
import { requireAll } from './guard.ts'
import type { StaffParts } from './staff.ts'

const config = { needs: 'clients:manage', audit: false } as const
const tags = ['Clients']
const params = IdParams

export function clientRoutes(scope: Scope, { store, accounts, sessions, audit }: StaffParts): void {
  const { clients } = accounts

  /** Whoever could change a stronger client could also become it. */
  function manage<Result>(by: Principal, id: string, action: string, work: () => Result): Result {
    requireAll(by, clients.get(by.tenant, id).roles)
    return store.transaction(() => {
      audit.record(by, { action, subject: id, label: id })
      return work()
    })
  }

  scope.get('/client', { config, schema: { tags, summary: "List the tenant's API clients" } }, (request) =>
    clients.list(request.principal.tenant),
  )

  scope.post(
    '/client',
    { config, schema: { tags, summary: 'Make an API client, and show its secret once', body: NewClient } },
    ({ principal, body }, reply) => {
      requireAll(principal, body.roles)
      const client = store.transaction(() => {
        const made = clients.create(principal.tenant, body)
        audit.record(principal, { action: 'client.created', subject: made.clientId, label: made.clientId })
        return made
      })
      return reply.code(201).send(client)
    },
  )

  scope.get(
    '/client/:id',
    { config, schema: { tags, summary: 'Read an API client', params } },
    ({ principal, params }) => clients.get(principal.tenant, params.id),
  )

  scope.patch(
    '/client/:id',
    {
      config,
      schema: { tags, summary: "Change a client's roles or description", params, body: ClientChange },
    },
    ({ principal, params: { id }, body }) =>
      manage(principal, id, 'client.changed', () => {
        requireAll(principal, body.roles ?? [])
        return clients.change(principal.tenant, id, body)
      }),
  )

  scope.post(
    '/client/:id/rotate-secret',
    {
      config,
      schema: { tags, summary: 'Replace the secret, which ends the old one and its tokens', params },
    },
    ({ principal, params: { id } }) =>
      manage(principal, id, 'client.rotated', () => {
        const client = clients.rotate(principal.tenant, id)
        sessions.endEverywhere(principal.tenant, { kind: 'client', id, keepKiosks: true })
        // `secret` is EUDIPLO's name for it in this answer.
        return { ...client, secret: client.clientSecret }
      }),
  )

  scope.delete(
    '/client/:id',
    {
      config,
      schema: { tags, summary: 'Delete a client, with its tokens and the kiosks it started', params },
    },
    ({ principal, params: { id } }, reply) => {
      manage(principal, id, 'client.removed', () => {
        clients.remove(principal.tenant, id)
        sessions.endEverywhere(principal.tenant, { kind: 'client', id })
      })
      return reply.code(204).send()
    },
  )
}
