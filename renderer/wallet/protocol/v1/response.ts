import type { HolderKey } from '../../crypto/holder-key.ts'
import { encryptJson } from '../../crypto/jwe.ts'
import { WalletError } from '../../errors.ts'
import { textAt } from '../../json.ts'
import { webUrl } from '../addresses.ts'
import { secondsAt } from '../clock.ts'
import { type Answer, postForm } from '../http.ts'
import type { Fit } from '../matching.ts'
import type { Outcome, VerifierRequest } from '../request.ts'
import { presentSdJwt } from '../sd-jwt.ts'

export async function answerRequest(
  request: VerifierRequest,
  fits: Fit<{ key?: HolderKey }>[],
): Promise<Outcome> {
  const binding = { aud: request.clientId, nonce: request.nonce, iat: secondsAt(request.responseUri) }
  const shown = fits.map(async (fit) => [fit.queryId, [await presentSdJwt(fit, fit.held.key, binding)]])
  const vp_token: unknown = Object.fromEntries(await Promise.all(shown))
  // Once the answer is on its way the door may have admitted the guest, whatever comes back.
  const answer = await respond(request, { vp_token }).catch((cause: unknown) => {
    throw new WalletError('no_verdict', { cause })
  })
  if (answer.ok && answer.json) {
    return {
      admitted: true,
      reply: answer.json,
      redirectUri: webUrl(textAt(answer.json, 'redirect_uri'))?.href,
    }
  }
  if (answer.error) return { admitted: false, reason: answer.error }
  throw new WalletError('no_verdict')
}

/** Tells whoever asked that the guest said no. Nothing is shared whether or not that arrives. */
export function decline(request: VerifierRequest): void {
  respond(request, { error: 'access_denied' }).catch(() => undefined)
}

async function respond(
  { recipient, responseUri, state }: VerifierRequest,
  { vp_token, error }: { vp_token?: unknown; error?: string },
): Promise<Answer> {
  return postForm(
    responseUri,
    recipient
      ? { response: encryptJson(recipient, { vp_token, error, state }) }
      : { vp_token: JSON.stringify(vp_token), error, state },
  )
}
