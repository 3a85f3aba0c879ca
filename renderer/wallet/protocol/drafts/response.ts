// The answer of OID4VP drafts 18 and 20.
import { keyUrlOf } from '../../crypto/did.ts'
import { randomToken } from '../../crypto/encoding.ts'
import { createHolderKey, type HolderKey } from '../../crypto/holder-key.ts'
import { signJwt } from '../../crypto/jws.ts'
import { type JsonObject, listAt, textAt, valueAt } from '../../json.ts'
import { secondsAt } from '../clock.ts'
import type { Fit } from '../matching.ts'
import type { VerifierRequest } from '../request.ts'
import { holderDid } from '../w3c/presentation.ts'

const LIFETIME_S = 300

/** `presentations` has one for each of `fits`. */
export function draftParameters(
  { draft }: VerifierRequest,
  fits: Fit<unknown>[],
  presentations: string[],
): JsonObject {
  const definition = draft?.definition
  const descriptor_map = fits.map(({ queryId: id, isWhole }, index) => {
    const path = fits.length > 1 ? `$[${index}]` : '$'
    const descriptor = listAt(definition, 'input_descriptors').find((one) => textAt(one, 'id') === id)
    const formats = valueAt(descriptor, 'format') ?? valueAt(definition, 'format')
    const nameAmong = (...names: string[]): string | undefined => names.find((name) => valueAt(formats, name))
    if (!isWhole) return { id, path, format: nameAmong('vc+sd-jwt', 'dc+sd-jwt') ?? 'vc+sd-jwt' }
    // Credo recognises only the older format name `jwt_vc`, so that is used if the definition lists it.
    const format = nameAmong('jwt_vc', 'jwt_vc_json', 'jwt_vc_json-ld') ?? 'jwt_vc_json'
    const path_nested = { id, format, path: '$.vp.verifiableCredential[0]' }
    return { id, path, format: format === 'jwt_vc' ? 'jwt_vp' : 'jwt_vp_json', path_nested }
  })
  const definition_id = textAt(definition, 'id') ?? draft?.scopes.join(' ')
  return {
    vp_token: presentations.length > 1 ? presentations : presentations[0],
    presentation_submission: { id: randomToken(), definition_id, descriptor_map },
  }
}

/** Signs with the key of a card that is being shown, so that the verifier learns of no other. */
export async function signedResponse(
  { clientId, responseUri }: VerifierRequest,
  parameters: JsonObject,
  fit: Fit<{ key?: HolderKey }> | undefined,
): Promise<string> {
  const key = fit?.held.key ?? (await createHolderKey())
  const iss = holderDid(fit?.isWhole ? fit.jwt : undefined, key)
  const payload = { iss, aud: clientId, exp: secondsAt(responseUri) + LIFETIME_S, ...parameters }
  return signJwt(key, { typ: 'JWT', kid: keyUrlOf(iss) }, payload)
}
