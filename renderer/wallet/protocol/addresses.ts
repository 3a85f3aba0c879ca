import { readRelayedPath, relayedBase } from '../../../shared/fleet/relay.ts'
import { orFail, WalletError } from '../errors.ts'

// `URL` has already brought every spelling of an IP address into its usual form.
const NEARBY_HOSTS = [
  /(^|\.)localhost$/,
  /^(127|10)(\.\d+){3}$/,
  /^(192\.168|172\.(1[6-9]|2\d|3[01]))(\.\d+){2}$/,
  /^\[(::1|f[cd][\da-f]{2}:.*)\]$/,
]

let venueOrigins: string[] = []

export function setVenueKiosks(urls: string[]): void {
  venueOrigins = urls.flatMap((url) => webUrl(url)?.origin ?? [])
}

/** At the wallet's own origin, or at another of its venue's kiosks. */
export function isOwn(address: string): boolean {
  return [location.origin, ...venueOrigins].includes(new URL(address).origin)
}

/** The server that answers there. Kiosks behind a relay share its origin, but not a clock or a nonce. */
export function serverAt(address: string): string {
  const { origin, pathname } = new URL(address)
  const kiosk = readRelayedPath(pathname)?.kiosk
  return kiosk ? relayedBase(origin, kiosk) : origin
}

/** The wallet talks to its own origin and to https. Plain http is for a wallet on plain http, and its own network. */
export function allowedUrl(address: string): URL {
  const url = orFail('bad_link', () => new URL(address))
  const nearby =
    url.protocol === 'http:' &&
    location.protocol === 'http:' &&
    NEARBY_HOSTS.some((pattern) => pattern.test(url.hostname))
  const own = url.protocol === location.protocol && isOwn(address)
  if (!own && !nearby && url.protocol !== 'https:') throw new WalletError('foreign_link')
  return url
}

/** An address that the browser may be sent to: any other scheme could run script or start an app. */
export function webUrl(address: string | undefined): URL | undefined {
  try {
    const url = new URL(address ?? '')
    return url.protocol === 'https:' || url.protocol === 'http:' ? url : undefined
  } catch {
    return undefined
  }
}

/** Names a site to the guest. Plain http is left in the name, for them to see. */
export function siteOf(address: string): string {
  return new URL(address).origin.replace('https://', '')
}

/** The path counts, since tenants share an origin. */
export function isWithin(url: URL | undefined, place: URL): boolean {
  return url?.origin === place.origin && `${url.pathname}/`.startsWith(`${withoutEndSlash(place.pathname)}/`)
}

export function withoutEndSlash(address: string): string {
  return address.endsWith('/') ? address.slice(0, -1) : address
}
