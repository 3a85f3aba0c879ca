import type { Clock } from '../../../shared/base/clock.ts'
import { notFound } from '../../base/errors.ts'
import type { Scope } from '../../base/http.ts'
import { serve } from '../../base/serve.ts'
import type { Fleet } from '../fleet.ts'
import { METHODS } from './messages.ts'
import { Passing } from './passing.ts'
import type { PublicAddresses } from './public-addresses.ts'
import { repeatSockets } from './sockets.ts'

interface Parts {
  clock: Clock
  fleet: Fleet
  publicAddresses: PublicAddresses
}

export function relayGuestRoutes(scope: Scope, parts: Parts): void {
  const { clock, fleet, publicAddresses } = parts
  const passing = new Passing(parts)

  serve(scope, 'GET /venue-addresses', (_request, reply) => {
    // The wallet dates rotating codes by this answer. They are judged by the doors' clocks, not by the relay's.
    const host = publicAddresses.facesPublic ? fleet.directory.holderOf('host') : undefined
    const offset = host && fleet.contacts.all()[host]?.clockOffset
    if (offset) reply.header('date', new Date(clock() + offset).toUTCString())
    return { kiosks: publicAddresses.all().map(({ url }) => url) }
  })

  repeatSockets(scope, fleet, passing)

  scope.removeAllContentTypeParsers()
  scope.addContentTypeParser('*', { parseAs: 'buffer' }, (_request, body, done) => done(null, body))
  // These pass on any public route of a kiosk, so they have no declaration of their own.
  for (const url of ['/k/:kiosk/*', '/.well-known/:name/k/:kiosk/*']) {
    scope.route({
      url,
      method: [...METHODS],
      config: { passesOn: true },
      preHandler: (request, _reply, done) => done(request.ws ? notFound('route') : undefined),
      handler: (request, reply) => passing.pass(request, reply),
    })
  }
}
