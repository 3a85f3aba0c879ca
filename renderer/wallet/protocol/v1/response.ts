import type { HolderKey } from '../../crypto/holder-key.ts'
import { encryptText } from '../../crypto/jwe.ts'
import { WalletError } from '../../errors.ts'
import { type JsonObject, textAt } from '../../json.ts'
import { allowedUrl, webUrl } from '../addresses.ts'
import { secondsAt } from '../clock.ts'
import { type Fields, formOf, postForm } from '../http.ts'
import type { Fit } from '../matching.ts'
import type { Outcome, VerifierRequest } from '../request.ts'
import { presentSdJwt } from '../sd-jwt.ts'

type Shown = Fit<{ key?: HolderKey }>

export async function answerRequest(request: VerifierRequest, fits: Shown[]): Promise<Outcome> {
  const presentations = await Promise.all(fits.map((fit) => present(request, fit)))
  const parameters = request.draft
    ? (await import('../drafts/response.ts')).draftParameters(request, fits, presentations)
    : { vp_token: Object.fromEntries(fits.map(({ queryId }, index) => [queryId, [presentations[index]]])) }
  const fields = await fieldsOf(request, parameters, fits[0])
  if (request.byRedirect) {
    return { admitted: true, reply: undefined, redirectUri: redirectWith(request, fields) }
  }
  // Once the answer is on its way the door may have admitted the guest, whatever comes back.
  const answer = await postForm(request.responseUri, fields).catch((cause: unknown) => {
    throw new WalletError('no_verdict', { cause })
  })
  // In the drafts a bare 200 means success. A door always sends a body, so there it is a captive portal's page.
  if (answer.ok && (answer.json || (request.draft && !request.purpose))) {
    return {
      admitted: true,
      reply: answer.json,
      redirectUri: webUrl(textAt(answer.json, 'redirect_uri'))?.href,
    }
  }
  if (answer.error) return { admitted: false, reason: answer.error }
  throw new WalletError('no_verdict')
}

/**
 * Tells whoever asked that the guest said no. Nothing is shared whether or not that arrives. A verifier that is
 * answered by a redirect is not told: a guest who has said no is not sent to its site.
 */
export function decline(request: VerifierRequest): void {
  if (request.byRedirect) return
  fieldsOf(request, { error: 'access_denied' })
    .then((fields) => postForm(request.responseUri, fields))
    .catch(() => undefined)
}

async function present({ clientId, nonce, responseUri }: VerifierRequest, fit: Shown): Promise<string> {
  const binding = { aud: clientId, nonce, iat: secondsAt(responseUri) }
  if (!fit.isWhole) return presentSdJwt(fit, fit.held.key, binding)
  return (await import('../w3c/presentation.ts')).presentJwtVc(fit.jwt, fit.held.key, binding)
}

async function fieldsOf(request: VerifierRequest, given: JsonObject, signer?: Shown): Promise<Fields> {
  const { recipient, state, draft } = request
  const parameters = { ...given, state }
  const signed = draft?.signsAnswer
    ? await (await import('../drafts/response.ts')).signedResponse(request, parameters, signer)
    : undefined
  if (recipient)
    return { response: encryptText(recipient, signed ?? JSON.stringify(parameters), signed && 'JWT') }
  if (signed) return { response: signed }
  return Object.fromEntries(
    Object.entries(parameters).map(([name, value]) => [
      name,
      typeof value === 'string' ? value : JSON.stringify(value),
    ]),
  )
}

function redirectWith({ responseUri }: VerifierRequest, fields: Fields): string {
  const url = allowedUrl(responseUri)
  url.hash = String(formOf(fields))
  return url.href
}
