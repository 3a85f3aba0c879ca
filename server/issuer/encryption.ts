import { createPublicKey } from 'node:crypto'
import { compactDecrypt, CompactEncrypt, importJWK, type JWK } from 'jose'
import { z } from 'zod'
import { ApiError } from '../base/errors.ts'
import { type JsonObject, parseJson } from '../base/json.ts'
import type { Keyring } from '../credentials/keyring.ts'
import type { Configurations } from './configurations/configurations.ts'
import type { Offer } from './offers.ts'

const KEY_AGREEMENT = 'ECDH-ES'
export const KEY_ALGORITHMS = [KEY_AGREEMENT, 'ECDH-ES+A128KW', 'ECDH-ES+A256KW', 'RSA-OAEP-256']
export const CONTENT_ENCRYPTIONS = ['A128GCM', 'A256GCM', 'A128CBC-HS256', 'A256CBC-HS512']

// Drafts name `alg` beside the key, and 1.0 in it.
const Asked = z.object({
  jwk: z.preprocess(
    (jwk) => (typeof jwk === 'string' ? parseJson(jwk) : jwk),
    z.looseObject({ kty: z.string(), alg: z.string().optional(), kid: z.string().optional() }),
  ),
  alg: z.string().optional(),
  enc: z.enum(CONTENT_ENCRYPTIONS),
  zip: z.undefined().optional(),
})

export type Encrypter = (answer: JsonObject) => Promise<string>

function invalidEncryption(problem: string): ApiError {
  return new ApiError(400, 'invalid_encryption_parameters', problem)
}

/** Checks `credential_response_encryption` by trying it, before anything is spent. */
async function encrypterFor(given: unknown): Promise<Encrypter> {
  const asked = Asked.safeParse(given).data
  const alg = asked?.jwk.alg ?? asked?.alg ?? ''
  if (!asked || !KEY_ALGORITHMS.includes(alg) || 'd' in asked.jwk) {
    throw invalidEncryption(
      'credential_response_encryption needs a public jwk, and an alg and enc that the metadata lists.',
    )
  }
  try {
    const key = await importJWK(asked.jwk, alg)
    const encrypt: Encrypter = (answer) =>
      new CompactEncrypt(Buffer.from(JSON.stringify(answer)))
        .setProtectedHeader({ alg, enc: asked.enc, kid: asked.jwk.kid })
        .encrypt(key)
    await encrypt({})
    return encrypt
  } catch {
    throw invalidEncryption(`credential_response_encryption.jwk is not a key for ${alg}.`)
  }
}

/** Resolves to undefined if the response may be sent unencrypted. */
export async function responseEncrypter(
  configurations: Configurations,
  { tenant, terms }: Offer,
  asked: unknown,
): Promise<Encrypter | undefined> {
  if (asked) return encrypterFor(asked)
  if (terms.source !== 'pass' && configurations.issuance(tenant).responseEncryptionRequired)
    throw invalidEncryption('This issuer needs credential_response_encryption.')
  return undefined
}

/** The key to which wallets may encrypt their requests. */
export function requestKeyOf(keyring: Keyring, tenant: string): JWK {
  const { id, key } = keyring.current(tenant, 'encryption')
  return { ...createPublicKey(key).export({ format: 'jwk' }), kid: id, use: 'enc', alg: KEY_AGREEMENT }
}

export async function decryptRequest(keyring: Keyring, tenant: string, jwe: string): Promise<unknown> {
  const options = {
    keyManagementAlgorithms: [KEY_AGREEMENT],
    contentEncryptionAlgorithms: CONTENT_ENCRYPTIONS,
  }
  const { plaintext } = await compactDecrypt(jwe, keyring.current(tenant, 'encryption').key, options).catch(
    () => {
      throw invalidEncryption('The request is not encrypted to the key in credential_request_encryption.')
    },
  )
  return parseJson(new TextDecoder().decode(plaintext))
}
