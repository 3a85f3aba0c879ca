import { constants, verify, X509Certificate } from 'node:crypto'
import { z } from 'zod'
import type { ErrorCode } from '../../../shared/api/errors.ts'
import type { ListContents } from '../../../shared/credentials/trusted-lists.ts'
import { ApiError } from '../../base/errors.ts'

const MAX_SIGNER_CHAIN = 5
const MIN_RSA_BITS = 2048

/** What a format's reader gives, once the list's first certificate has verified its signature. */
export interface SignedList {
  format: ListContents['format']
  signers: Signers
  operator: string
  /** Tells it from the other lists of its signer. */
  subject: string
  sequence?: number
  issuedAt: number
  expiresAt?: number
  /** Certificates are DER. An entry that must not be trusted has none. */
  entries: { name: string; certificates: Uint8Array[]; docTypes?: string[] }[]
}

export type Signers = [X509Certificate, ...X509Certificate[]]

export function fault(code: ErrorCode, message: string): ApiError {
  return new ApiError(422, code, message)
}

export function notAList(what: string): ApiError {
  return fault('not_a_list', `This is not a trusted list or a VICAL: ${what}.`)
}

export function altered(): ApiError {
  return fault('malformed', "The list's signature does not verify. It was changed after it was signed.")
}

export function checked<Output>(schema: z.ZodType<Output>, value: unknown): Output {
  const { data, error } = schema.safeParse(value)
  if (!error) return data
  const [issue] = error.issues
  throw fault('malformed', `The list cannot be read at ${issue?.path.join('.')}: ${issue?.message}.`)
}

/** A time with no zone is in UTC, whatever this computer's zone. */
export const Time = z
  .union([z.date(), z.string().transform((text) => new Date(text.replace(/T[\d:.]+$/, '$&Z')))])
  .pipe(z.date({ error: 'must be a time' }))
  .transform((date) => date.getTime())

export function signersOf(chain: Uint8Array[]): Signers {
  const [first, ...rest] = chain.slice(0, MAX_SIGNER_CHAIN).map((der) => new X509Certificate(der))
  if (!first) throw fault('malformed', "The list does not carry its signer's certificate.")
  if ((first.publicKey.asymmetricKeyDetails?.modulusLength ?? Infinity) < MIN_RSA_BITS)
    throw fault('malformed', `The list is signed with an RSA key of under ${MIN_RSA_BITS} bits.`)
  return [first, ...rest]
}

/** `algorithm` is a name of JOSE. Node verifies on every curve, also Brainpool, which ISO 18013-5 allows. */
export function checkSignature(
  algorithm: string,
  { publicKey: key }: X509Certificate,
  signed: Uint8Array,
  signature: Uint8Array,
): void {
  const [, family, bits] = /^(?:(ES|RS|PS)(256|384|512)|EdDSA|Ed25519)$/.exec(algorithm) ?? [undefined, '?']
  if (family === '?') throw fault('malformed', "The list's signature algorithm is not one that is accepted.")
  const padding = family === 'PS' ? constants.RSA_PKCS1_PSS_PADDING : undefined
  if (!verify(bits ? `sha${bits}` : null, signed, { key, padding, dsaEncoding: 'ieee-p1363' }, signature))
    throw altered()
}
