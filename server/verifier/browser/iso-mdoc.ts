// ISO 18013-7, Annex C: the protocol `org-iso-mdoc`, which is the only one that Safari speaks.
import { hash } from 'node:crypto'
import { familyOf } from '../../../shared/credentials/formats.ts'
import type { CredentialQuery, DcqlQuery } from '../../../shared/verifier/dcql.ts'
import { decodeCbor } from '../../credentials/mdoc/cbor.ts'
import { mdocLibrary } from '../../credentials/mdoc/library.ts'
import { sessionTranscript } from '../../credentials/mdoc/transcript.ts'
import { readPresentation } from '../../credentials/read.ts'
import type { Handover } from '../../credentials/shown.ts'
import type { OpenRequest, ResponseKeys } from '../open-request.ts'
import type { Offered } from '../presentation.ts'
import { isComplete, isOfType, meetsQuery } from '../query.ts'
import { invalidResponse } from '../response.ts'

/** The query's mdocs, one of each type, if they can meet it. This protocol has no way to say "or". */
function askedIn(query: DcqlQuery): CredentialQuery[] {
  const mdocs = query.credentials.filter(
    ({ format, claims }) => familyOf(format) === 'mdoc' && claims?.length,
  )
  const asked = mdocs.filter(
    (one) => one === mdocs.find(({ meta }) => meta?.doctype_value === one.meta?.doctype_value),
  )
  const ids = asked.map(({ id }) => id)
  return isComplete(query, ids) ? asked : []
}

/** A wallet gives all that is named. So only the first claim set is, or a date of birth would go with an age flag. */
function namespacesOf({ claims = [], claim_sets }: CredentialQuery): Map<string, Map<string, boolean>> {
  const namespaces = new Map<string, Map<string, boolean>>()
  for (const { id = '', path, intent_to_retain = false } of claims) {
    if (claim_sets?.[0]?.includes(id) === false) continue
    const [namespace, element] = [String(path[0]), String(path[1])]
    namespaces.set(namespace, new Map(namespaces.get(namespace)).set(element, intent_to_retain))
  }
  return namespaces
}

function encryptionInfoOf({ nonce }: OpenRequest, { publicJwk }: ResponseKeys): string {
  const { CoseKey, EncryptionInfo, EncryptionParameters } = mdocLibrary()
  const encryptionParameters = EncryptionParameters.create({
    nonce: new Uint8Array(hash('sha256', nonce, 'buffer')),
    recipientPublicKey: CoseKey.fromJwk({ ...publicJwk }),
  })
  return EncryptionInfo.create({ encryptionParameters }).toBase64Url()
}

export function isoRequest(
  request: OpenRequest,
  keys: ResponseKeys,
): { deviceRequest: string; encryptionInfo: string } | undefined {
  const asked = askedIn(request.challenge.query)
  if (asked.length === 0) return undefined
  const { DeviceRequest, DocRequest, ItemsRequest } = mdocLibrary()
  const docRequests = asked.map((one) => {
    const wanted = { docType: one.meta?.doctype_value ?? '', namespaces: namespacesOf(one) }
    return DocRequest.create({ itemsRequest: ItemsRequest.create(wanted) })
  })
  const deviceRequest = Buffer.from(DeviceRequest.create({ docRequests }).encode()).toString('base64url')
  return { deviceRequest, encryptionInfo: encryptionInfoOf(request, keys) }
}

/** The transcript goes into the key, so an answer for another origin or request does not even open. */
async function decrypt(response: string, keys: ResponseKeys, info: Uint8Array): Promise<Uint8Array> {
  const hpke = await import('hpke')
  const suite = new hpke.CipherSuite(
    hpke.KEM_DHKEM_P256_HKDF_SHA256,
    hpke.KDF_HKDF_SHA256,
    hpke.AEAD_AES_128_GCM,
  )
  try {
    const structure = decodeCbor(Buffer.from(response, 'base64url')) as ['dcapi', Map<unknown, unknown>]
    const { enc, ciphertext } = mdocLibrary().EncryptedResponse.fromEncodedStructure(structure)
    return await suite.Open(keys, enc, ciphertext, { info })
  } catch {
    throw invalidResponse('cannot be decrypted')
  }
}

/** A wallet that has nothing to show may still answer, with a status and no document. */
function isEmpty(deviceResponse: Uint8Array): boolean {
  try {
    const read = decodeCbor(deviceResponse)
    return read instanceof Map && read.has('status') && [read.get('documents') ?? []].flat().length === 0
  } catch {
    return false
  }
}

/** The credentials of an answer, in the query's order. There are none if the wallet declined. */
export async function isoAnswer(
  request: OpenRequest,
  keys: ResponseKeys,
  response: string,
): Promise<{ offered: Offered[]; handover: Handover }> {
  const { challenge, origin = '' } = request
  const handover = { via: 'iso-browser', origin, encryptionInfo: encryptionInfoOf(request, keys) } as const
  const deviceResponse = await decrypt(response, keys, sessionTranscript({ ...request, handover }))
  if (isEmpty(deviceResponse)) return { offered: [], handover }
  const held = readPresentation(Buffer.from(deviceResponse).toString('base64url')) ?? []
  const asked = askedIn(challenge.query)
  const offered = asked.flatMap((query) => {
    const shown = held.find(({ alleged }) => isOfType(query, alleged.claims, alleged))
    return shown ? [{ queryId: query.id, shown }] : []
  })
  if (offered.length === 0) throw invalidResponse('has no document of a type that was asked for')
  // A wallet may give each ID that it has. One that is enough must not fail for another's sake.
  const enough = offered.find(
    ({ queryId, shown: { alleged } }) =>
      isComplete(challenge.query, [queryId]) &&
      asked.some((query) => query.id === queryId && meetsQuery(query, alleged.claims, alleged)),
  )
  return { offered: enough ? [enough] : offered, handover }
}
