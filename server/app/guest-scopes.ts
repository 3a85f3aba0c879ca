import type { FastifyInstance } from 'fastify'
import { notFound } from '../base/errors.ts'
import type { Scope } from '../base/http.ts'
import { isFromOutside } from '../fleet/relay/outside.ts'
import type { Parts } from './parts.ts'

declare module 'fastify' {
  interface FastifyContextConfig {
    /** Set by the route's scope, never by the route. */
    forGuests?: boolean
  }
}

/** Lets the internet call every route of this scope. */
export function openToGuests(scope: Scope): void {
  scope.addHook('onRoute', (route) => {
    route.config = { ...route.config, forGuests: true }
  })
}

/** For the internet no other route exists. The route that was matched decides, however its URL was spelt. */
export function closeTheRest(app: FastifyInstance, parts: Parts): void {
  app.addHook('onRequest', (request, _reply, done) => {
    const isClosed = !request.routeOptions.config.forGuests && isFromOutside(request.raw, parts)
    done(isClosed ? notFound('route') : undefined)
  })
}

/** Where a staff device finds this kiosk, which is never by the relay. */
export function staffUrl(network: Parts['network']): string {
  if (network.publicUrlSource !== 'relay') return network.publicUrl()
  return network.kioskAddresses().shared[0] ?? network.localUrl
}
