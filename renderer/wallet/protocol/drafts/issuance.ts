// The credential requests of OID4VCI drafts 13 and 11.
import { WalletError } from '../../errors.ts'
import { textAt, valueAt } from '../../json.ts'
import type { Answer } from '../http.ts'
import { type Access, postWithAccess } from '../oauth/token.ts'
import type { Issuer } from '../offer.ts'
import { type Delivery, deliveryIn, identifierFor, signProof, type Wanted } from '../delivery.ts'

const NONCE_TRIES = 3
const STALE_PROOF = ['invalid_proof', 'invalid_or_missing_proof', 'invalid_nonce']

/** Any answer may bring the nonce for the next proof. After a reload, the first refusal brings it again. */
const nonces = new WeakMap<Access, string>()

export async function requestDraftCredential(
  issuer: Issuer,
  access: Access,
  wanted: Wanted,
): Promise<Delivery> {
  const identifier = identifierFor(access, wanted)
  for (let tries = 1; ; tries++) {
    const jwt = await signProof(issuer, wanted, {
      nonce: nonces.get(access) ?? access.nonce,
      iss: access.clientId,
    })
    const answer = await postWithAccess(issuer.endpoints.credential, access, {
      ...(identifier ? { credential_identifier: identifier } : wanted.naming),
      proof: jwt && { proof_type: 'jwt', jwt },
    })
    const nonce = textAt(answer.json, 'c_nonce')
    if (nonce) nonces.set(access, nonce)
    if (!nonce || !STALE_PROOF.includes(answer.error ?? '') || tries === NONCE_TRIES)
      return draftDelivery(answer)
  }
}

export async function requestDraftDeferred(
  issuer: Issuer,
  access: Access,
  transactionId: string,
): Promise<Delivery> {
  const { deferred } = issuer.endpoints
  if (!deferred) throw new WalletError('offer_gone')
  const answer = await (issuer.draft === 'draft11'
    ? postWithAccess(deferred, { ...access, accessToken: transactionId }, {})
    : postWithAccess(deferred, access, { transaction_id: transactionId }))
  return draftDelivery(answer, transactionId)
}

function draftDelivery(answer: Answer, pending?: string): Delivery {
  const { json, ok, error } = answer
  const isPending = pending !== undefined && error === 'issuance_pending'
  return deliveryIn(
    {
      ...answer,
      ok: ok || isPending,
      json: {
        credentials: [{ credential: valueAt(json, 'credential') }],
        notification_id: valueAt(json, 'notification_id'),
        transaction_id: valueAt(json, 'transaction_id') ?? valueAt(json, 'acceptance_token'),
        interval: valueAt(json, 'interval'),
      },
    },
    pending,
  )
}
