import { LINKS_PARAMETER } from '../../../shared/verifier/vp-links.ts'

export const REQUEST_PATH = '/wallet/verify/authorize'
export const OFFER_PATH = '/wallet/credential_offer'
export const SCAN_PATH = '/wallet/scan'

const MAX_LENGTH = 32_000

/**
 * The page of this wallet that takes a scanned or pasted link, be it made for an app or for another venue's wallet.
 * Only its parameters are used, so no link can lead out of the wallet.
 */
export function pageFor(text: string): string | undefined {
  const parameters = text.length <= MAX_LENGTH && /^[^?#]*\?([^#]*)/.exec(text.trim())?.[1]
  const query = new URLSearchParams(parameters || '')
  const hasAny = (...names: string[]): boolean => names.some((name) => query.get(name))
  if (hasAny('credential_offer', 'credential_offer_uri')) return `${OFFER_PATH}?${query}`
  return hasAny('request_uri', 'request', 'nonce', LINKS_PARAMETER) ? `${REQUEST_PATH}?${query}` : undefined
}
