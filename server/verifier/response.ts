import { compactDecrypt, decodeProtectedHeader } from 'jose'
import { ApiError } from '../base/errors.ts'
import { isObject, type JsonObject, parseJson } from '../base/json.ts'
import { parseSdJwt, type SdJwt } from '../credentials/sd-jwt/verify.ts'

export const KEY_AGREEMENT = 'ECDH-ES'
export const CONTENT_ENCRYPTIONS = ['A128GCM', 'A256GCM']

export function invalidResponse(problem: string): ApiError {
  return new ApiError(400, 'invalid_request', `The response ${problem}.`)
}

export function keyIdOf(jwe: string): string {
  try {
    const { kid } = decodeProtectedHeader(jwe)
    if (typeof kid === 'string') return kid
  } catch {
    // Refused below.
  }
  throw invalidResponse("is not a JWE with the kid of the request's key")
}

export async function decryptResponse(jwe: string, key: CryptoKey): Promise<JsonObject> {
  const options = {
    keyManagementAlgorithms: [KEY_AGREEMENT],
    contentEncryptionAlgorithms: CONTENT_ENCRYPTIONS,
  }
  const { plaintext } = await compactDecrypt(jwe, key, options).catch(() => {
    throw invalidResponse('cannot be decrypted')
  })
  const response = parseJson(new TextDecoder().decode(plaintext))
  if (!isObject(response)) throw invalidResponse('does not hold a JSON object')
  return response
}

export function presentedFor(queryId: string, { vp_token }: JsonObject): SdJwt {
  const token = typeof vp_token === 'string' ? parseJson(vp_token) : vp_token
  // Older wallets send one string where 1.0 has an array.
  const [only, ...more] = isObject(token) ? [token[queryId]].flat() : []
  const sdJwt = typeof only === 'string' && more.length === 0 ? parseSdJwt(only) : undefined
  if (!sdJwt) throw invalidResponse(`does not hold exactly one SD-JWT in vp_token.${queryId}`)
  return sdJwt
}
