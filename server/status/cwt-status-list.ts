import type { Sign1 } from '@owf/mdoc'
import { STATUS_LIST_CWT } from '../../shared/api/status.ts'
import { isObject, type JsonObject } from '../base/json.ts'
import { asJson, decodeCbor } from '../credentials/mdoc/cbor.ts'
import { chainHeader, ES256, es256Signature, HEADER } from '../credentials/mdoc/cose.ts'
import { mdocLibrary } from '../credentials/mdoc/library.ts'
import type { Signer } from '../credentials/signers.ts'
import type { EncodedStatusList } from './token-status-list.ts'

/** A CWT has numbers where a JWT has these names. */
const LABELS = { iss: 1, sub: 2, exp: 4, iat: 6, status_list: 65533, ttl: 65534 }

export type ListClaims = Record<'iss' | 'sub', string> &
  Record<'exp' | 'iat' | 'ttl', number> & { status_list: EncodedStatusList }

/** Returns base64url. */
export function signCwtList(signer: Signer, claims: ListClaims): string {
  const { cborEncode, Sign1 } = mdocLibrary()
  const { bits, lst } = claims.status_list
  const status_list = new Map(Object.entries({ bits, lst: Buffer.from(lst, 'base64url') }))
  const values: JsonObject = { ...claims, status_list }
  const unsigned = {
    payload: cborEncode(new Map(Object.entries(LABELS).map(([name, label]) => [label, values[name]]))),
    protectedHeaders: new Map<number, unknown>([
      [HEADER.algorithm, ES256],
      [HEADER.type, STATUS_LIST_CWT],
      [HEADER.chain, chainHeader(signer.x5c)],
    ]),
  }
  const signature = es256Signature(Sign1.create(unsigned).toBeSigned(), signer.key)
  return Buffer.from(Sign1.create({ ...unsigned, signature }).encode()).toString('base64url')
}

/** Reads a list from base64url and checks nothing. Its claims come as the JWT form has them. */
export function readCwtList(text: string): { type: unknown; claims: JsonObject; message: Sign1 } | undefined {
  try {
    const decoded = decodeCbor(Buffer.from(text, 'base64url'))
    const { Sign1 } = mdocLibrary()
    const message = decoded instanceof Sign1 ? decoded : Sign1.fromEncodedStructure(decoded as never)
    const payload = message.payload && asJson(decodeCbor(message.payload))
    if (!isObject(payload)) return undefined
    return {
      type: message.protectedHeaders.headers.get(HEADER.type),
      claims: Object.fromEntries(Object.entries(LABELS).map(([name, label]) => [name, payload[label]])),
      message,
    }
  } catch {
    return undefined
  }
}
