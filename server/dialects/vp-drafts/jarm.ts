import { SECOND } from '../../../shared/base/clock.ts'
import { isObject, type JsonObject, parseJson } from '../../base/json.ts'
import { holderNamedIn } from '../../credentials/holder.ts'
import { isSignedBy, parseJwt } from '../../credentials/jws.ts'
import { HOLDER_SKEW } from '../../credentials/times.ts'
import type { OpenRequest } from '../../verifier/open-request.ts'
import { decryptText, invalidResponse } from '../../verifier/response.ts'

/** The wallet chooses this key, so the signature proves nothing. The content is checked as if it were unsigned. */
async function signedResponse(text: string, audience: string, now: number): Promise<JsonObject> {
  const jwt = parseJwt(text)
  const signer = jwt && (await holderNamedIn(jwt.header, jwt.payload.iss))
  if (!jwt || !signer || !(await isSignedBy(jwt, signer.key)))
    throw invalidResponse('must be a JWT that is signed by the key it names')
  const { aud = audience, exp = Infinity } = jwt.payload
  if (![aud].flat().includes(audience)) throw invalidResponse('has the wrong audience')
  if (typeof exp !== 'number' || exp * SECOND <= now - HOLDER_SKEW) throw invalidResponse('has expired')
  return jwt.payload
}

/** The parameters in the field `response`: signed, or, if the request has a key, encrypted and perhaps signed too. */
export async function openJarm(
  text: string,
  { keys, audience }: OpenRequest,
  now: number,
): Promise<JsonObject> {
  if (!keys) return signedResponse(text, audience, now)
  const inner = await decryptText(text, keys.privateKey)
  const parameters = parseJson(inner)
  return isObject(parameters) ? parameters : signedResponse(inner, audience, now)
}
