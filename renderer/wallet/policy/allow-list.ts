import { webUrl, withoutEndSlash } from '../protocol/addresses.ts'
import type { VerifierRequest } from '../protocol/request.ts'
import { parseCertificate } from './certificates.ts'

/**
 * A client id is the hash of the signer's certificate, and so proves itself. Anyone can write a name into a
 * certificate, so a name counts only if the answer goes to that very place.
 */
export function isListed(
  listed: string[],
  { clientId, chain: [leaf], responseUri }: VerifierRequest,
): boolean {
  if (listed.includes(clientId)) return true
  if (!leaf) return false
  const { uris, dnsNames } = parseCertificate(leaf)
  const response = new URL(responseUri)
  const hasHost = dnsNames.includes(response.hostname)
  return listed.some((value) => {
    const place = webUrl(value)
    if (!place) return hasHost && value.replace(/^x509_san_dns:/, '').toLowerCase() === response.hostname
    return isWithin(response, place) && (hasHost || uris.some((uri) => isWithin(webUrl(uri), place)))
  })
}

/** The path counts, since tenants share an origin. */
function isWithin(url: URL | undefined, place: URL): boolean {
  return url?.origin === place.origin && `${url.pathname}/`.startsWith(`${withoutEndSlash(place.pathname)}/`)
}
