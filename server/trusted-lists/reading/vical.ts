// ISO/IEC 18013-5, Annex C: the authorities of mobile documents, in a COSE_Sign1.
import { z } from 'zod'
import { HEADER } from '../../credentials/mdoc/cose.ts'
import { mdocLibrary } from '../../credentials/mdoc/library.ts'
import { checked, checkSignature, notAList, type SignedList, signersOf, Time } from './signed-list.ts'

// `decodeCbor` would refuse a VICAL, whose serial numbers are tagged as bignums. The reading thread's limits guard it.
const { cborDecode, cborEncode } = mdocLibrary()

const ALGORITHMS = new Map<unknown, string>([
  [-7, 'ES256'],
  [-35, 'ES384'],
  [-36, 'ES512'],
  [-8, 'EdDSA'],
])

const Bytes = z.custom<Uint8Array>((value) => value instanceof Uint8Array, 'must be bytes')
const Headers = z.map(z.unknown(), z.unknown())
const Sign1 = z.tuple([Bytes, Headers, Bytes, Bytes])

const fields = (value: unknown): unknown => (value instanceof Map ? Object.fromEntries(value) : value)

const Info = z.object({
  certificate: Bytes,
  docType: z.array(z.string()),
  issuingAuthority: z.string().catch(''),
})

const Vical = z.object({
  vicalProvider: z.string(),
  date: Time,
  nextUpdate: Time.nullish(),
  vicalIssueID: z.union([z.number(), z.bigint().transform(Number)]).nullish(),
  certificateInfos: z.array(z.preprocess(fields, Info)),
})

function sign1In(bytes: Uint8Array): z.infer<typeof Sign1> {
  try {
    // Its tag is optional.
    return Sign1.parse(cborDecode(bytes[0] === 0xd2 ? bytes.subarray(1) : bytes))
  } catch {
    throw notAList('it is cut off, or some other kind of file')
  }
}

export function readVical(bytes: Uint8Array): SignedList {
  const [protectedBytes, unprotected, payload, signature] = sign1In(bytes)
  const headers = checked(Headers, cborDecode(protectedBytes))
  const chain = [headers.get(HEADER.chain) ?? unprotected.get(HEADER.chain) ?? []].flat()
  const signers = signersOf(checked(z.array(Bytes), chain))
  const signed = cborEncode(['Signature1', protectedBytes, new Uint8Array(), payload])
  checkSignature(ALGORITHMS.get(headers.get(HEADER.algorithm)) ?? '', signers[0], signed, signature)

  const vical = checked(Vical, fields(cborDecode(payload)))
  return {
    format: 'vical',
    signers,
    operator: vical.vicalProvider,
    subject: vical.vicalProvider,
    sequence: vical.vicalIssueID ?? undefined,
    issuedAt: vical.date,
    expiresAt: vical.nextUpdate ?? undefined,
    entries: vical.certificateInfos.map(({ certificate, docType, issuingAuthority }) => ({
      name: issuingAuthority,
      certificates: docType.length > 0 ? [certificate] : [],
      docTypes: docType,
    })),
  }
}
