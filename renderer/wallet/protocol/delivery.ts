import type { HolderKey } from '../crypto/holder-key.ts'
import { signJwt } from '../crypto/jws.ts'
import { WalletError } from '../errors.ts'
import { type JsonObject, textAt, valueAt } from '../json.ts'
import { secondsAt } from './clock.ts'
import { type Answer, successful } from './http.ts'
import type { Access } from './oauth/token.ts'
import type { Issuer, Offered } from './offer.ts'

const DEFAULT_INTERVAL_S = 5
/** The access token has run out, or the issuer will not give this credential any more. */
const FINAL_ERRORS = ['invalid_token', 'invalid_grant', 'credential_request_denied', 'invalid_transaction_id']

export type Delivery =
  | { credential: string; notificationId: string | undefined }
  | { transactionId: string; intervalSeconds: number }

export type Wanted = Pick<Offered, 'configurationId' | 'naming' | 'holderDid'> & {
  key: HolderKey | undefined
}

export function deliveryIn(answer: Answer, pending?: string): Delivery {
  if (answer.status === 401 || FINAL_ERRORS.includes(answer.error ?? '')) throw new WalletError('offer_gone')
  const { json } = successful(answer)
  const credential = textAt(json, 'credentials', 0, 'credential')
  if (credential) return { credential, notificationId: textAt(json, 'notification_id') }
  const transactionId = textAt(json, 'transaction_id') ?? pending
  if (!transactionId) throw new WalletError('unexpected')
  const intervalSeconds = Math.max(1, Number(valueAt(json, 'interval')) || DEFAULT_INTERVAL_S)
  return { transactionId, intervalSeconds }
}

export function identifierFor({ details }: Access, { configurationId }: Wanted): string | undefined {
  const detail = details?.find((one) => textAt(one, 'credential_configuration_id') === configurationId)
  return textAt(detail, 'credential_identifiers', 0)
}

export async function signProof(
  { url }: Issuer,
  { key, holderDid }: Wanted,
  claims: { nonce: string | undefined; iss?: string },
): Promise<string | undefined> {
  if (!key) return undefined
  const header: JsonObject = { typ: 'openid4vci-proof+jwt' }
  if (holderDid) {
    const { didOf, keyUrlOf } = await import('../crypto/did.ts')
    header.kid = keyUrlOf(didOf(key.publicJwk, holderDid))
  } else header.jwk = key.publicJwk
  return signJwt(key, header, { aud: url, iat: secondsAt(url), ...claims })
}
