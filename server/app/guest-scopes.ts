import type { FastifyInstance } from 'fastify'
import { notFound } from '../base/errors.ts'
import type { Scope } from '../base/http.ts'
import { isFromOutside } from '../fleet/relay/outside.ts'
import type { Core } from '../door/core.ts'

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
export function closeTheRest(app: FastifyInstance, parts: Core): void {
  app.addHook('onRequest', (request, _reply, done) => {
    const isClosed = !request.routeOptions.config.forGuests && isFromOutside(request.raw, parts)
    done(isClosed ? notFound('route') : undefined)
  })
}
