import { compactDecrypt, decodeProtectedHeader } from 'jose'
import type { DcqlQuery } from '../../shared/verifier/dcql.ts'
import { ApiError } from '../base/errors.ts'
import { isObject, type JsonObject, parseJson } from '../base/json.ts'
import { MAX_CREDENTIALS, readPresentation } from '../credentials/read.ts'
import type { Offered } from './presentation.ts'
import { isOfType } from './query.ts'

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

export async function decryptText(jwe: string, key: CryptoKey): Promise<string> {
  const options = {
    keyManagementAlgorithms: [KEY_AGREEMENT],
    contentEncryptionAlgorithms: CONTENT_ENCRYPTIONS,
  }
  const { plaintext } = await compactDecrypt(jwe, key, options).catch(() => {
    throw invalidResponse('cannot be decrypted')
  })
  return new TextDecoder().decode(plaintext)
}

export async function decryptResponse(jwe: string, key?: CryptoKey): Promise<JsonObject> {
  const response = key && parseJson(await decryptText(jwe, key))
  if (!isObject(response)) throw invalidResponse('does not hold a JSON object')
  return response
}

/** The credentials of a `vp_token`, in the query's order. */
export function offeredIn(vpToken: unknown, { credentials }: DcqlQuery): Offered[] {
  const token = typeof vpToken === 'string' ? parseJson(vpToken) : vpToken
  const offered = credentials.flatMap((query) => {
    // Older wallets send one string where 1.0 has an array.
    const texts = isObject(token) && Object.hasOwn(token, query.id) ? [token[query.id]].flat() : []
    if (texts.length > 1 && !query.multiple)
      throw invalidResponse(`has more than one credential in vp_token.${query.id}`)
    return texts.map((text) => ({ query, text }))
  })
  if (offered.length === 0 || offered.length > MAX_CREDENTIALS) {
    throw invalidResponse(`must have 1 to ${MAX_CREDENTIALS} credentials in vp_token, under the query's ids`)
  }
  return offered.map(({ query, text }) => {
    const held = readPresentation(text) ?? []
    // A W3C presentation may hold the credentials for other queries too.
    const shown = held.find(({ alleged }) => isOfType(query, alleged.claims, alleged)) ?? held[0]
    if (!shown) throw invalidResponse(`has something other than a credential in vp_token.${query.id}`)
    return { queryId: query.id, shown }
  })
}
