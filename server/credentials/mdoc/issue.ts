import { hash, randomBytes } from 'node:crypto'
import type { MdocContext } from '@owf/mdoc'
import { z } from 'zod'
import { SECOND } from '../../../shared/base/clock.ts'
import { ApiError } from '../../base/errors.ts'
import { isObject } from '../../base/json.ts'
import { leafOf, type Signer } from '../signers.ts'
import type { Unsigned } from '../unsigned.ts'
import { coseKeyOf, CURVE_NAMES, ES256, es256Signature } from './cose.ts'
import { mdocLibrary } from './library.ts'
import { byNamespace } from './namespaces.ts'

/** ISO 18013-5 and the EU's rulebooks name their dates like this, and write them with a tag. */
function elementOf(name: string, value: unknown): unknown {
  if (name.endsWith('_date') && z.iso.date().safeParse(value).success)
    return new (mdocLibrary().DateOnly)(String(value))
  if (Array.isArray(value)) return value.map((one) => elementOf('', one))
  return isObject(value) ? elementsOf(value) : value
}

function elementsOf(claims: object): Map<string, unknown> {
  return new Map(Object.entries(claims).map(([name, value]) => [name, elementOf(name, value)]))
}

/** Gives the library the little that it needs to sign, so that the private key never leaves its `KeyObject`. */
function contextOf({ key }: Signer): MdocContext {
  return {
    crypto: {
      random: (length: number) => new Uint8Array(randomBytes(length)),
      digest: ({ bytes }: { bytes: Uint8Array }) => hash('sha256', bytes, 'buffer'),
    },
    cose: {
      sign1: { sign: ({ toBeSigned }: { toBeSigned: Uint8Array }) => es256Signature(toBeSigned, key) },
    },
  } as unknown as MdocContext
}

/** An mdoc must end, and must be signed within its certificate's time. */
function validityOf(
  signer: Signer,
  { iat, exp }: Unsigned,
): Record<'signed' | 'validFrom' | 'validUntil', Date> {
  const { validFromDate, validToDate } = leafOf(signer)
  const signed = new Date(Math.max(iat * SECOND, validFromDate.getTime()))
  const end = exp === undefined ? validToDate.getTime() : exp * SECOND
  return { signed, validFrom: signed, validUntil: new Date(Math.max(end, signed.getTime() + SECOND)) }
}

/** Returns IssuerSigned as base64url, as OID4VCI 1.0 sends it. */
export async function issueMdoc(signer: Signer, unsigned: Unsigned): Promise<string> {
  const { kind, claims, holder, status } = unsigned
  const { doctype = '' } = kind
  const deviceKey = holder && coseKeyOf(holder)
  if (!deviceKey)
    throw new ApiError(400, 'invalid_proof', `An mdoc needs a key on one of ${CURVE_NAMES.join(', ')}.`)
  const { CoseKey, DeviceKey, IssuerSignedBuilder } = mdocLibrary()
  const builder = new IssuerSignedBuilder(doctype, contextOf(signer))
  for (const [namespace, elements] of byNamespace(doctype, claims))
    builder.addIssuerNamespace(namespace, elementsOf(elements))
  const issued = await builder.sign({
    signingKey: CoseKey.fromJwk(leafOf(signer).publicKey.export({ format: 'jwk' })),
    algorithm: ES256,
    digestAlgorithm: 'SHA-256',
    certificates: signer.x5c.map((der) => Buffer.from(der, 'base64')),
    validityInfo: validityOf(signer, unsigned),
    deviceKeyInfo: { deviceKey: DeviceKey.fromEncodedStructure(deviceKey) },
    status: status && { statusList: status },
  })
  return issued.encodedForOid4Vci
}
