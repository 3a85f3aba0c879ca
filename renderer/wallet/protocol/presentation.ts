import type { HolderKey } from '../crypto/holder-key.ts'
import { encryptJson } from '../crypto/jwe.ts'
import { WalletError } from '../errors.ts'
import type { DoorRequest } from './door-request.ts'
import { postForm } from './http.ts'
import type { Match } from './matching.ts'
import { presentSdJwt } from './sd-jwt.ts'

export type Outcome = { admitted: true } | { admitted: false; reason: string }

export async function answerDoor(request: DoorRequest, match: Match<{ key: HolderKey }>): Promise<Outcome> {
  const binding = { aud: request.clientId, nonce: request.nonce }
  const shown = match.answers.map(async ({ queryId, disclosures }) => [
    queryId,
    [await presentSdJwt({ jwt: match.jwt, disclosures }, match.pass.key, binding)],
  ])
  const response = encryptJson(request.recipient, {
    vp_token: Object.fromEntries(await Promise.all(shown)),
    state: request.state,
  })
  // Once the answer is on its way the door may have admitted the guest, whatever comes back.
  const answer = await postForm(request.responseUri, { response }).catch((cause: unknown) => {
    throw new WalletError('no_verdict', { cause })
  })
  if (answer.ok && answer.json) return { admitted: true }
  if (answer.error) return { admitted: false, reason: answer.error }
  throw new WalletError('no_verdict')
}

/** Tells whoever asked that the guest said no. Nothing is shared whether or not that arrives. */
export function decline({ recipient, responseUri, state }: DoorRequest): void {
  const response = encryptJson(recipient, { error: 'access_denied', state })
  postForm(responseUri, { response }).catch(() => undefined)
}
