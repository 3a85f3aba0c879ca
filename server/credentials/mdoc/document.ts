import type { DeviceSigned, IssuerSigned, MobileSecurityObject } from '@owf/mdoc'
import { toSeconds } from '../../../shared/base/clock.ts'
import type { JsonObject } from '../../base/json.ts'
import { asJson, decodeCbor } from './cbor.ts'
import { HEADER, jwkOf } from './cose.ts'
import { mdocLibrary } from './library.ts'

/** This leaves room for a portrait. */
export const MAX_MDOC_LENGTH = 2 ** 20
const BRAINPOOL_CURVES = [256, 257, 258, 259]
const BASE64URL = /^[\w-]+={0,2}$/
/** The checks read these beside the namespaces, so no namespace may be named like one. */
const RESERVED = ['doctype', 'vct', 'iss', 'sub', 'iat', 'nbf', 'exp', 'cnf', 'status', 'credentialStatus']

/** One document, read but not believed. */
export interface MdocDocument {
  issuerSigned: IssuerSigned
  mso: MobileSecurityObject
  /** The type that the wallet gave it. The issuer's is in `mso`. */
  docType: string
  deviceSigned?: DeviceSigned
  /** The issuer's elements by namespace, and what the MSO says under the names that a JWT has for it. */
  claims: JsonObject
}

function claimsOf(issuerSigned: IssuerSigned, mso: MobileSecurityObject): JsonObject {
  const namespaces = [...(issuerSigned.issuerNamespaces?.issuerNamespaces ?? [])]
  const elements = namespaces
    .filter(([namespace, items]) => items.length > 0 && !RESERVED.includes(namespace))
    .map(([namespace, items]): [string, JsonObject] => [
      namespace,
      Object.fromEntries(items.map((item) => [item.elementIdentifier, asJson(item.elementValue)])),
    ])
  const { signed, validFrom, validUntil } = mso.validityInfo
  return {
    ...Object.fromEntries(elements),
    doctype: mso.docType,
    iat: toSeconds(signed.getTime()),
    nbf: toSeconds(validFrom.getTime()),
    exp: toSeconds(validUntil.getTime()),
    cnf: { jwk: jwkOf(mso.deviceKeyInfo.deviceKey.encodedStructure) },
    ...(mso.status && { status: asJson(mso.status.encodedStructure) }),
  }
}

function documentOf(
  issuerSigned: IssuerSigned,
  shown?: Pick<MdocDocument, 'docType' | 'deviceSigned'>,
): MdocDocument {
  const mso = issuerSigned.issuerAuth.mobileSecurityObject
  const { docType = mso.docType, deviceSigned } = shown ?? {}
  return { issuerSigned, mso, docType, deviceSigned, claims: claimsOf(issuerSigned, mso) }
}

function at(value: unknown, ...steps: (string | number)[]): unknown {
  return steps.reduce<unknown>(
    (inside, step) =>
      inside instanceof Map ? inside.get(step) : Array.isArray(inside) ? inside[Number(step)] : undefined,
    value,
  )
}

/** The library cannot read such a document at all, so this looks into the bare CBOR. */
function isBoundToBrainpool(response: unknown): boolean {
  const mso = at(response, 'documents', 0, 'issuerSigned', 'issuerAuth', 2)
  const curve = mso instanceof Uint8Array && at(decodeCbor(mso), 'deviceKeyInfo', 'deviceKey', -1)
  return BRAINPOOL_CURVES.some((id) => id === curve)
}

/** Some software writes a key id as text or as undefined, which the library refuses. It is neither signed nor used. */
function dropKeyIds(response: unknown): void {
  for (const document of [at(response, 'documents')].flat()) {
    const headers = [
      at(document, 'issuerSigned', 'issuerAuth', 1),
      at(document, 'deviceSigned', 'deviceAuth', 'deviceSignature', 1),
    ]
    for (const header of headers) if (header instanceof Map) header.delete(HEADER.keyId)
  }
}

/** Reads a DeviceResponse, or a credential as it was issued, from base64url. Returns undefined for anything else. */
export function readDocuments(text: string, most: number): MdocDocument[] | 'brainpool' | undefined {
  if (text.length > MAX_MDOC_LENGTH || !BASE64URL.test(text)) return undefined
  try {
    const map = decodeCbor(Buffer.from(text, 'base64url'))
    if (!(map instanceof Map)) return undefined
    if (isBoundToBrainpool(map)) return 'brainpool'
    const { DeviceResponse, IssuerSigned } = mdocLibrary()
    if (map.has('issuerAuth')) return [documentOf(IssuerSigned.fromEncodedStructure(map))]
    dropKeyIds(map)
    const { status, documents = [] } = DeviceResponse.fromEncodedStructure(map)
    if (status !== 0 || documents.length > most) return undefined
    return documents.map((document) => documentOf(document.issuerSigned, document))
  } catch {
    // The library's errors quote the input, so none is passed on.
    return undefined
  }
}
