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
