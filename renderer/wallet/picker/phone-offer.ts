// Hands one of the venue's offers to the phone's own wallet, which then speaks OID4VCI 1.0 with the issuer.
import { isObject } from '../../../shared/base/json.ts'
import { allowsProtocol, digitalOptions } from '../../login-button/phone-wallet.ts'
import { type JsonObject, requiredTextAt, textAt, textsAt } from '../json.ts'
import { isOwn } from '../protocol/addresses.ts'
import { readMetadata } from '../protocol/oauth/metadata.ts'
import { parseOfferLink, readOffer } from '../protocol/offer.ts'

const PROTOCOL = 'openid4vci-v1'

export interface PhoneOffer {
  protocol: typeof PROTOCOL
  data: JsonObject
}

/** The metadata goes with the offer, so that the phone can tell which of its wallets could take it. */
export async function prepareOffer(link: string): Promise<PhoneOffer | undefined> {
  if (!allowsProtocol(PROTOCOL)) return undefined
  const offer = await readOffer(parseOfferLink(new URLSearchParams(link.slice(link.indexOf('?')))), [])
  const issuer = requiredTextAt(offer, 'credential_issuer')
  if (!isObject(offer) || !isOwn(issuer)) return undefined
  const metadata = await readMetadata(issuer, 'openid-credential-issuer')
  // The drafts have no nonce endpoint.
  if (!textAt(metadata, 'nonce_endpoint')) return undefined
  const [server = issuer] = textsAt(metadata, 'authorization_servers')
  const data = {
    ...offer,
    credential_issuer_metadata: metadata,
    authorization_server_metadata: await readMetadata(server, 'oauth-authorization-server'),
  }
  return { protocol: PROTOCOL, data }
}

/** Call it within the guest's tap. It resolves to false if they decline, or if no wallet takes the offer. */
export async function handOver(offer: PhoneOffer): Promise<boolean> {
  try {
    const taken = await navigator.credentials.create(digitalOptions([offer]))
    return !!taken && !textAt({ data: 'data' in taken && taken.data }, 'data', 'error')
  } catch {
    return false
  }
}
