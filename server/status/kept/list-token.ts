import { setImmediate as nextTurn } from 'node:timers/promises'
import { z } from 'zod'
import type { ErrorCode } from '../../../shared/api/errors.ts'
import { STATUS_LIST_CWT } from '../../../shared/api/status.ts'
import { SECOND } from '../../../shared/base/clock.ts'
import { ApiError, errorCode } from '../../base/errors.ts'
import { isObject, type JsonObject, parseJson } from '../../base/json.ts'
import { readLargeJson } from '../../base/large-json.ts'
import type { Jwt } from '../../credentials/jws.ts'
import { readLdpVc } from '../../credentials/ldp/verify.ts'
import { signerOf } from '../../credentials/mdoc/cose.ts'
import type { ExpectedIssuer } from '../../credentials/shown.ts'
import type { Trust } from '../../credentials/trust/trust.ts'
import { typesOf } from '../../credentials/w3c/document.ts'
import { BitstringStatusList } from '../bitstring-status-list.ts'
import { readCwtList } from '../cwt-status-list.ts'
import { STATUS, TokenStatusList } from '../token-status-list.ts'

export const MAX_LIST_BYTES = 16 * 2 ** 20
const MAX_LINKED_DATA_LENGTH = 2 ** 20
const MAX_CWT_BYTES = 3 * 2 ** 20
/** The first bytes of a COSE_Sign1 in base64url, with its tag or without. */
const CWT_START = /^(0oR|hF)/
const LIST_TYPES = ['BitstringStatusListCredential', 'StatusList2021Credential']
/** This leaves room for a long chain of certificates. */
const MAX_JWT_FRAMING = 2 ** 17
const BYTES_A_TURN = 2 ** 18

export type StatusList = TokenStatusList | BitstringStatusList

/** Either format of list, read but not verified. Times are in milliseconds. */
export interface ListToken {
  /** Throws a `CredentialFault` unless an accepted issuer signed it. */
  checkSigner(expected: ExpectedIssuer, trust: Trust): Promise<unknown>
  format: 'token' | 'bitstring'
  issuer?: string
  /** The addresses that the list gives as its own. */
  subjects: unknown[]
  issuedAt: number
  expiresAt?: number
  ttl?: number
  inflate(): Promise<StatusList>
}

export function listFault(code: ErrorCode, message: string): ApiError {
  return new ApiError(422, code, message)
}

function notSigned(): ApiError {
  return listFault('not_a_jwt', 'The list is neither a signed JWT nor a credential with a proof.')
}

const Seconds = z
  .number()
  .min(0)
  .max(1e11)
  .transform((seconds) => Math.floor(seconds * SECOND))
const IsoTime = z.iso.datetime({ offset: true }).transform(Date.parse)
const JwtClaims = z.object({ iss: z.string(), iat: Seconds, nbf: Seconds, exp: Seconds }).partial()

const TokenClaims = JwtClaims.extend({
  iat: Seconds,
  ttl: Seconds.optional(),
  status_list: z.object({ bits: z.literal([1, 2, 4, 8]), lst: z.string() }),
})

const BitstringCredential = z.object({
  id: z.string().optional(),
  issuer: z
    .string()
    .or(z.object({ id: z.string() }).transform(({ id }) => id))
    .optional(),
  validFrom: IsoTime.optional(),
  issuanceDate: IsoTime.optional(),
  validUntil: IsoTime.optional(),
  credentialSubject: z.object({
    id: z.string().optional(),
    statusPurpose: z.enum(['revocation', 'suspension']),
    encodedList: z.string(),
    ttl: z.number().min(0).max(1e14).optional(),
  }),
})

function parsed<Output>(schema: z.ZodType<Output>, value: unknown): Output {
  const { data, error } = schema.safeParse(value)
  if (error)
    throw listFault('malformed', `The list's ${error.issues[0]?.path.join('.')} is missing or wrong.`)
  return data
}

type UnsignedList = Omit<ListToken, 'checkSigner'>

function signedAs(jwt: Jwt, list: UnsignedList): ListToken {
  return {
    ...list,
    checkSigner: ({ tenant, now, acceptedIssuers }, trust) =>
      trust.signerOf(tenant, jwt, list.issuer, now, acceptedIssuers),
  }
}

function tokenList(payload: JsonObject): UnsignedList {
  const { iss, iat, exp, ttl, status_list } = parsed(TokenClaims, payload)
  const inflate = (): Promise<StatusList> => TokenStatusList.decode(status_list, MAX_LIST_BYTES)
  return {
    format: 'token',
    issuer: iss,
    subjects: [payload.sub],
    issuedAt: iat,
    expiresAt: exp,
    ttl,
    inflate,
  }
}

/** `payload` has the claims of the JWT around the credential, or their equivalents for a linked-data list. */
function bitstringList(payload: JsonObject, credential: JsonObject): UnsignedList {
  if (!typesOf(credential).some((type) => LIST_TYPES.includes(type)))
    throw listFault(
      'wrong_type',
      'The token is neither a statuslist+jwt nor a BitstringStatusListCredential.',
    )
  const { iss, iat, nbf, exp } = parsed(JwtClaims, payload)
  const {
    id,
    issuer = iss,
    validFrom,
    issuanceDate,
    validUntil,
    credentialSubject,
  } = parsed(BitstringCredential, credential)
  const { statusPurpose, encodedList, ttl } = credentialSubject
  const dates = [iat, nbf, validFrom, issuanceDate].filter((date) => date !== undefined)
  if (dates.length === 0)
    throw listFault('malformed', 'The list has no date, so it cannot be told from an older one.')
  const statusWhenSet = statusPurpose === 'revocation' ? STATUS.revoked : STATUS.suspended
  return {
    format: 'bitstring',
    issuer,
    subjects: [id, payload.jti, payload.sub, credentialSubject.id].map((url) =>
      String(url).replace(/#.*/, ''),
    ),
    issuedAt: Math.max(...dates),
    expiresAt: validUntil ?? exp,
    ttl,
    inflate: () => BitstringStatusList.decode(encodedList, statusWhenSet, MAX_LIST_BYTES),
  }
}

function linkedDataList(text: string): ListToken {
  if (text.length > MAX_LINKED_DATA_LENGTH)
    throw listFault('too_large', `A linked-data list may have ${MAX_LINKED_DATA_LENGTH} characters.`)
  const document = parseJson(text)
  const credential = isObject(document) && document.proof ? readLdpVc(document) : undefined
  if (!credential) throw notSigned()
  const { claims } = credential.alleged
  return {
    ...bitstringList({ exp: claims.exp }, claims),
    checkSigner: (expected, trust) => credential.checkIssuer(expected, trust),
  }
}

function cwtList(text: string): ListToken {
  if (text.length > (MAX_CWT_BYTES * 4) / 3)
    throw listFault('too_large', `A list in the CWT form may have ${MAX_CWT_BYTES} bytes.`)
  const cwt = readCwtList(text)
  if (!cwt) throw notSigned()
  if (cwt.type !== STATUS_LIST_CWT) throw listFault('wrong_type', 'The token is not a statuslist+cwt.')
  return {
    ...tokenList(cwt.claims),
    checkSigner: (expected, trust) => signerOf(cwt.message, expected, trust),
  }
}

/** Lists are kept as text. A CWT, which begins with a COSE tag or a list of four, is kept as base64url. */
export function listText(body: Buffer): string {
  return body[0] === 0xd2 || body[0] === 0x84 ? body.toString('base64url') : body.toString().trim()
}

async function readLargeJwt(compact: string): Promise<Jwt | undefined> {
  const parts = compact.split('.', 4)
  if (parts.length !== 3 || compact.length - (parts[1]?.length ?? 0) > MAX_JWT_FRAMING) return undefined
  const read = async (part = ''): Promise<unknown> =>
    (await readLargeJson({ bytes: new Blob([part]), isBase64url: true })).value
  const [header, payload] = [await read(parts[0]), await read(parts[1])]
  return isObject(header) && isObject(payload) ? { compact, header, payload } : undefined
}

export async function readListToken(text: string): Promise<ListToken> {
  await nextTurn()
  if (text.startsWith('{')) return linkedDataList(text)
  if (CWT_START.test(text)) return cwtList(text)
  const jwt = await readLargeJwt(text)
  await nextTurn()
  if (!jwt) throw notSigned()
  const { header, payload } = jwt
  if (header.typ === 'statuslist+jwt') return signedAs(jwt, tokenList(payload))
  // Version 1 of the data model wraps the credential in `vc`; in version 2 it is the payload.
  return signedAs(jwt, bitstringList(payload, isObject(payload.vc) ? payload.vc : payload))
}

export async function inflated(token: ListToken): Promise<StatusList> {
  await nextTurn()
  try {
    return await token.inflate()
  } catch (error) {
    if (errorCode(error) === 'ERR_BUFFER_TOO_LARGE')
      throw listFault('too_large', `The list inflates past ${MAX_LIST_BYTES} bytes.`)
    throw listFault('malformed', 'The list cannot be inflated.')
  }
}

/** Loops by index, because an iterator makes an object for each byte. */
function tally(occurrences: Uint32Array, bytes: Uint8Array): void {
  for (let index = 0; index < bytes.length; index++) {
    const byte = bytes[index]
    if (byte) occurrences[byte] = (occurrences[byte] ?? 0) + 1
  }
}

/** Counts in slices, so that scans are decided in between. As at the door, any value but valid and suspended is revoked. */
export async function countMarked(list: StatusList): Promise<{ revoked: number; suspended: number }> {
  const { bytes } = list
  const entriesPerByte = list.size / bytes.length
  const occurrences = new Uint32Array(256)
  for (let start = 0; start < bytes.length; start += BYTES_A_TURN) {
    tally(occurrences, bytes.subarray(start, start + BYTES_A_TURN))
    await nextTurn()
  }
  const counts = { revoked: 0, suspended: 0 }
  for (const [byte, times] of occurrences.entries()) {
    if (times === 0) continue
    const first = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).indexOf(byte) * entriesPerByte
    for (let index = first; index < first + entriesPerByte; index++) {
      const status = list.get(index)
      if (status) counts[status === STATUS.suspended ? 'suspended' : 'revoked'] += times
    }
  }
  return counts
}
