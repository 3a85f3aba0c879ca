import type { HolderKey } from '../../crypto/holder-key.ts'
import { WalletError } from '../../errors.ts'
import { listAt, requiredTextAt, textAt, valueAt } from '../../json.ts'
import { type Answer, type Fields, formOf, successful } from '../http.ts'
import type { Offer } from '../offer.ts'
import { postWithDpop } from './dpop.ts'

export const PRE_AUTHORIZED_GRANT = 'urn:ietf:params:oauth:grant-type:pre-authorized_code'
const MISSING_DPOP = ['invalid_dpop_proof', 'use_dpop_nonce', 'invalid_request']
/** OAuth has one code for a wrong transaction code and for a dead offer. Gatehouse adds `tries_left`; others may say it in words. */
const DEAD_OFFER = /too many|expired|already|no longer|withdrawn/i

export interface Access {
  accessToken: string
  /** Set if the token is bound to it. */
  dpopKey?: HolderKey
  /** The token's `authorization_details`. */
  details?: unknown[]
  /** The `c_nonce` that a draft's token comes with. */
  nonce?: string
  /** Unset if the token was issued without a client id. */
  clientId?: string
}

/** Spends the offer. */
export async function redeemOffer(
  offer: Offer,
  { code, txCode, dpopKey }: { code: string; txCode?: string; dpopKey?: HolderKey },
): Promise<Access> {
  const codeField = offer.issuer.draft === 'draft11' ? 'user_pin' : 'tx_code'
  const fields = { grant_type: PRE_AUTHORIZED_GRANT, 'pre-authorized_code': code, [codeField]: txCode }
  // A pass is fetched without DPoP, which costs round trips, unless the server requires it.
  const spared = dpopKey && offer.credentials.every(({ isPass }) => isPass)
  let answer = await askForToken(offer, fields, spared ? undefined : dpopKey)
  if (spared && MISSING_DPOP.includes(answer.error ?? '')) answer = await askForToken(offer, fields, dpopKey)
  if (answer.error === 'invalid_grant') {
    const dead =
      txCode === undefined ||
      valueAt(answer.json, 'tries_left') === 0 ||
      DEAD_OFFER.test(textAt(answer.json, 'error_description') ?? '')
    throw new WalletError(dead ? 'offer_gone' : 'wrong_tx_code')
  }
  return accessIn(answer, dpopKey)
}

export function askForToken({ server }: Offer, fields: Fields, dpopKey?: HolderKey): Promise<Answer> {
  return postWithDpop(server.endpoints.token, { body: formOf(fields) }, { dpopKey })
}

export function accessIn(answer: Answer, dpopKey?: HolderKey): Access {
  if (answer.error === 'invalid_client') throw new WalletError('unsupported_offer')
  const { json } = successful(answer)
  return {
    accessToken: requiredTextAt(json, 'access_token'),
    dpopKey: textAt(json, 'token_type')?.toLowerCase() === 'dpop' ? dpopKey : undefined,
    details: listAt(json, 'authorization_details'),
    nonce: textAt(json, 'c_nonce'),
  }
}

export function postWithAccess(address: string, access: Access, body: unknown): Promise<Answer> {
  const authorization = `${access.dpopKey ? 'DPoP' : 'Bearer'} ${access.accessToken}`
  const headers = { authorization, 'content-type': 'application/json' }
  return postWithDpop(address, { headers, body: JSON.stringify(body) }, access)
}
