import { isIP } from 'node:net'
import { hostname } from 'node:os'
import type { FastifyInstance, FastifyRequest } from 'fastify'
import { ApiError } from '../base/errors.ts'
import type { Core } from '../door/core.ts'

const HOST_HEADER = /^(?:\[([\da-f:.]+)\]|([\w.-]+?)\.?)(?::\d*)?$/i

function nameIn(host: string): string {
  const [, address, name] = HOST_HEADER.exec(host) ?? []
  return (address ?? name ?? '').toLowerCase()
}

function machineNames(): string[] {
  const full = hostname().toLowerCase()
  const short = full.replace(/\..*/, '')
  return [full, short, `${short}.local`]
}

/**
 * Refuses a Host that is not this kiosk's, since a site can point its own name here (DNS rebinding), and another
 * site's Origin on every route that is not for guests or open to any origin.
 */
export function refuseOtherSites(app: FastifyInstance, { network, publicAddresses }: Core): void {
  const { listener, allowedHosts } = network

  function isOwnName(name: string): boolean {
    if (isIP(name) || name === 'localhost' || name.endsWith('.localhost')) return true
    if (!name) return false
    return (
      name === nameIn(new URL(network.publicUrl()).host) ||
      allowedHosts.includes(name) ||
      name === listener.host.toLowerCase() ||
      machineNames().includes(name) ||
      listener.tls.covers(name)
    )
  }

  function isOwnOrigin(origin: string, { headers }: FastifyRequest): boolean {
    const url = URL.parse(origin)
    if (headers['sec-fetch-site'] === 'same-origin') return true
    if (!url) return false
    // A proxy may have replaced the Host header.
    return (
      url.host === headers.host ||
      url.origin === new URL(network.publicUrl()).origin ||
      allowedHosts.includes(url.hostname)
    )
  }

  function refusalOf(request: FastifyRequest): ApiError | undefined {
    const { host, origin } = request.headers
    // A relay shows any other name only what the whole internet may see.
    if (host !== undefined && !isOwnName(nameIn(host)) && !publicAddresses.facesPublic) {
      const message =
        'This computer does not answer to that host name. Use its IP address, or allow the name with ' +
        '--allow-host NAME or GATEHOUSE_ALLOWED_HOSTS.'
      return new ApiError(403, 'host_not_allowed', message)
    }
    const { forGuests, anyOrigin } = request.routeOptions.config
    if (origin === undefined || request.is404 || forGuests || anyOrigin) return undefined
    if (isOwnOrigin(origin, request)) return undefined
    return new ApiError(403, 'origin_not_allowed', "Another site's page may not call this route.")
  }

  app.addHook('onRequest', (request, _reply, done) => done(refusalOf(request)))
}
