import type { AppLink, DraftSettings } from './vp-dialects.ts'

export const DEFAULT_DRAFT_SETTINGS: DraftSettings = {
  clientIdScheme: 'did',
  didMethod: 'key',
  attestation: '',
  requestBy: 'reference',
  definitionBy: 'value',
  metadataBy: 'value',
  responseMode: 'direct_post',
  encryptResponse: false,
  responseType: 'vp_token',
  acceptKeyAlone: false,
}

/** In a link to the web wallet that is not in 1.0, it names where the challenge's `DialectLinks` are. */
export const LINKS_PARAMETER = 'links_uri'

/** In a link to the web wallet, it names where the result of a wallet app's answer is. */
export const RESULT_PARAMETER = 'result_uri'

const CHALLENGE_URI = /^(.+\/([^/]+))\/oid4vp\/(?:links|(?:draft\d+\/)?request)\/([\w-]+)$/

/** The challenge that a link's parameters lead to, unless they hold the whole request. */
export function challengeIn(
  query: URLSearchParams,
): { issuer: string; tenant: string; id: string } | undefined {
  const [, issuer, tenant, id] =
    CHALLENGE_URI.exec(query.get(LINKS_PARAMETER) ?? query.get('request_uri') ?? '') ?? []
  return issuer && tenant && id ? { issuer, tenant, id } : undefined
}

/** For a link that a page opens on its own device. HAIP then wants the wallet sent back to the browser. */
export function onSameDevice(link: string): string {
  return link.replace(/[?&]request_uri=[^&]+%2Foid4vp%2Frequest%2F[\w-]+(?=&|$)/, '$&%3Fdevice%3Dsame')
}

const UNIVERSAL_LINKS: Partial<Record<AppLink, string>> = {
  talao: 'https://app.talao.co/app/download/authorize',
  altme: 'https://app.altme.io/app/download/authorize',
}

export function appLinkTo(app: AppLink, parameters: string): string {
  return `${UNIVERSAL_LINKS[app] ?? `${app}://`}?${parameters}`
}

/** All who scan one QR code get the same nonce if the link itself holds the nonce or the response URI. */
export function sharesNonce({ requestBy, clientIdScheme }: DraftSettings): boolean {
  return requestBy === 'value' || clientIdScheme === 'redirect_uri'
}
