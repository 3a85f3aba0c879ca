import { isWithin, webUrl } from '../protocol/addresses.ts'
import { isProvenByKey, type VerifierRequest } from '../protocol/request.ts'
import { parseCertificate } from './certificates.ts'

/**
 * A client id that is a certificate's hash or a DID proves itself. Anyone can write a name into a certificate, so a name
 * counts only if the answer is posted to that very place. Throws if it cannot tell.
 */
export function isListed(listed: string[], request: VerifierRequest): boolean {
  const {
    clientId,
    chain: [leaf],
    responseUri,
  } = request
  const spellings = [clientId, clientId.replace(/^decentralized_identifier:/, '')]
  if (isProvenByKey(request) && spellings.some((id) => listed.includes(id))) return true
  if (!leaf) return false
  if (request.byRedirect) throw new Error('A redirect at that place would hand the answer on')
  const { uris, dnsNames } = parseCertificate(leaf)
  const response = new URL(responseUri)
  const hasHost = dnsNames.includes(response.hostname)
  return listed.some((value) => {
    const place = webUrl(value)
    if (!place) return hasHost && value.replace(/^x509_san_dns:/, '').toLowerCase() === response.hostname
    return isWithin(response, place) && (hasHost || uris.some((uri) => isWithin(webUrl(uri), place)))
  })
}
