import type { FastifyRequest } from 'fastify'
import type { Clock } from '../../shared/base/clock.ts'
import type { Tenants } from '../access/tenants.ts'
import { ApiError } from '../base/errors.ts'
import type { Scope } from '../base/http.ts'
import { RateLimiter } from '../base/rate-limiter.ts'
import { serve } from '../base/serve.ts'
import type { Events } from '../events/events.ts'
import type { Links } from './links.ts'
import { listId, type ListName } from './lists.ts'
import type { OwnersLists } from './owners-lists.ts'

interface Parts {
  clock: Clock
  tenants: Tenants
  events: Events
  links: Links
  ownersLists: OwnersLists
}

export function ownerRoutes(scope: Scope, { clock, tenants, events, links, ownersLists }: Parts): void {
  const wrongLinks = new RateLimiter(clock, { burst: 20, perMinute: 10 })
  const reads = new RateLimiter(clock, { burst: 120, perMinute: 60 })
  // Each guest who is added and removed again leaves a pass behind.
  const changes = new RateLimiter(clock, { burst: 200, perMinute: 20 })

  /** Only a wrong link counts against its address, because a venue's Wi-Fi is one address. */
  function listOf({ headers, ip }: FastifyRequest, limiter: RateLimiter): ListName {
    const list = links.listOf(headers.authorization?.replace(/^Bearer /i, '') ?? '')
    if (!list || !tenants.exists(list.tenant) || !events.find(list.tenant, list.eventId)) {
      wrongLinks.charge(ip)
      throw new ApiError(401, 'link_ended', 'This link does not work. Ask the venue for a new one.')
    }
    limiter.charge(listId(list.eventId, list.name))
    return list
  }

  serve(scope, 'GET /list-owner/guests', (request) => ownersLists.view(listOf(request, reads)))

  serve(scope, 'POST /list-owner/guests', (request) => {
    const list = listOf(request, changes)
    ownersLists.add(list, request.body)
    return ownersLists.view(list)
  })

  serve(scope, 'POST /list-owner/guests/:id/removal', (request) => {
    const list = listOf(request, changes)
    ownersLists.remove(list, request.params.id)
    return ownersLists.view(list)
  })

  serve(scope, 'POST /list-owner/guests/:id/pass', (request) =>
    ownersLists.handOver(listOf(request, reads), request.params.id),
  )
}
