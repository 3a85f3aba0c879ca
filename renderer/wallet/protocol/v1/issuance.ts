import { decodeJson } from '../../crypto/encoding.ts'
import type { HolderKey } from '../../crypto/holder-key.ts'
import { verifyJwt } from '../../crypto/jws.ts'
import { orFail, WalletError } from '../../errors.ts'
import { type JsonObject, requiredTextAt, textAt, valueAt } from '../../json.ts'
import { type Delivery, deliveryIn, identifierFor, signProof, type Wanted } from '../delivery.ts'
import { type Answer, send, successful } from '../http.ts'
import { noteDpopNonce } from '../oauth/dpop.ts'
import { type Access, postWithAccess } from '../oauth/token.ts'
import type { Issuer } from '../offer.ts'
import { parseSdJwt, SD_JWT_FORMAT } from '../sd-jwt.ts'

const NONCE_TRIES = 3

/** What it takes to tell an issuer what became of a credential. */
export interface Notice {
  endpoint: string
  id: string
  access: Access
}

export async function requestCredential(issuer: Issuer, access: Access, wanted: Wanted): Promise<Delivery> {
  if (issuer.draft)
    return (await import('../drafts/issuance.ts')).requestDraftCredential(issuer, access, wanted)
  const identifier = identifierFor(access, wanted)
  const ask = async (): Promise<Answer> =>
    postWithAccess(issuer.endpoints.credential, access, {
      ...(identifier
        ? { credential_identifier: identifier }
        : { credential_configuration_id: wanted.configurationId }),
      proofs: wanted.key && { jwt: [await signProof(issuer, wanted, { nonce: await newNonce(issuer) })] },
    })
  let answer = await ask()
  for (let tries = 1; tries < NONCE_TRIES && answer.error === 'invalid_nonce'; tries++) answer = await ask()
  return deliveryIn(answer)
}

export async function requestDeferred(
  issuer: Issuer,
  access: Access,
  transactionId: string,
): Promise<Delivery> {
  if (issuer.draft)
    return (await import('../drafts/issuance.ts')).requestDraftDeferred(issuer, access, transactionId)
  if (!issuer.endpoints.deferred) throw new WalletError('offer_gone')
  const answer = await postWithAccess(issuer.endpoints.deferred, access, { transaction_id: transactionId })
  return deliveryIn(answer, transactionId)
}

/** Nothing waits for a notification, and one that is lost is not sent again. */
export async function notify(
  notice: Notice | undefined,
  event: 'accepted' | 'deleted' | 'failure',
): Promise<void> {
  if (!notice) return
  const body = { notification_id: notice.id, event: `credential_${event}` }
  await postWithAccess(notice.endpoint, notice.access, body).catch(() => undefined)
}

/** Checks a credential of any format. The code for formats other than a pass's is loaded on demand. */
export async function checkDelivered(credential: string, key: HolderKey | undefined): Promise<JsonObject> {
  const header = orFail('bad_pass', () => decodeJson(credential.split('.')[0] ?? ''))
  const isLikePass =
    textAt(header, 'typ') === SD_JWT_FORMAT &&
    textAt(header, 'alg') === 'ES256' &&
    valueAt(header, 'x5c') &&
    orFail('bad_pass', () => !textAt(parseSdJwt(credential).claims, 'cnf', 'kid'))
  if (isLikePass) return checkCredential(credential, key)
  return (await import('../check-other-credential.ts')).checkOtherCredential(credential, key)
}

/** The claims of an SD-JWT with `x5c` that is intact, and bound to `key` or, without one, to nothing. */
export function checkCredential(credential: string, key: HolderKey | undefined): JsonObject {
  return orFail('bad_pass', () => {
    const { jwt, claims } = parseSdJwt(credential)
    const { payload } = verifyJwt(jwt, SD_JWT_FORMAT)
    const bound = key
      ? Object.entries(key.publicJwk).every(([name, value]) => textAt(payload, 'cnf', 'jwk', name) === value)
      : valueAt(payload, 'cnf') === undefined
    if (!bound) throw new Error('The credential is bound to another key')
    return claims
  })
}

async function newNonce({ endpoints }: Issuer): Promise<string | undefined> {
  if (!endpoints.nonce) return undefined
  const answer = successful(await send(endpoints.nonce, { method: 'POST' }))
  noteDpopNonce(endpoints.nonce, answer)
  return requiredTextAt(answer.json, 'c_nonce')
}
