import { createPrivateKey, hkdfSync, type KeyObject } from 'node:crypto'
import { FlattenedSign } from 'jose'
import { ApiError } from '../../base/errors.ts'
import type { JsonObject } from '../../base/json.ts'
import { keyUrlOf } from '../did.ts'
import type { Statement, Unsigned } from '../unsigned.ts'
import { BASE_CONTEXT, STATUS_CONTEXT, w3cDocument } from '../w3c/document.ts'
import type { LinkedData } from './linked-data.ts'
import { type Flaw, Refusal, sentenceOf } from './refusal.ts'
import { signedPart } from './signed-part.ts'
import { signedBytes, SIGNING_SUITE } from './suites.ts'

/** The W3C's vocabulary for terms that the issuer defines. */
const VOCABULARY = 'https://www.w3.org/ns/credentials/issuer-dependent#'
const STATUS = 'https://www.w3.org/ns/credentials/status#'
/** Inline, because didkit knows no context of that name and fetches none. The graph is the same. */
const STATUS_ENTRY_TERMS = {
  BitstringStatusListEntry: {
    '@id': `${STATUS}BitstringStatusListEntry`,
    '@context': {
      statusPurpose: `${STATUS}statusPurpose`,
      statusListIndex: `${STATUS}statusListIndex`,
      statusListCredential: { '@id': `${STATUS}statusListCredential`, '@type': '@id' },
    },
  },
  '@version': 1.1,
}
const PKCS8_OF_ED25519 = Buffer.from('302e020100300506032b657004220420', 'hex')
const JWS_HEADER = { alg: 'EdDSA', b64: false, crit: ['b64'] }

/** The suite needs Ed25519. A key that is derived from the signing key is rotated and destroyed with it. */
export function edwardsKeyOf(key: KeyObject): KeyObject {
  const { d } = key.export({ format: 'jwk' })
  if (!d) throw new Error('A private key is missing')
  const seed = hkdfSync('sha256', Buffer.from(d, 'base64url'), '', 'gatehouse linked-data proofs', 32)
  return createPrivateKey({
    key: Buffer.concat([PKCS8_OF_ED25519, Buffer.from(seed)]),
    format: 'der',
    type: 'pkcs8',
  })
}

/** Adds a vocabulary for claims that the contexts leave undefined. A context's own vocabulary comes later, and so wins. */
export function ldpDocument(issuer: string, unsigned: Unsigned): JsonObject {
  const document = signedPart(w3cDocument(issuer, unsigned))
  const named = (unsigned.kind.credential_definition?.['@context'] ?? []).filter(
    (url) => url !== BASE_CONTEXT,
  )
  const needsEntry = unsigned.status && !named.includes(STATUS_CONTEXT)
  const own = { '@vocab': VOCABULARY, ...(needsEntry && STATUS_ENTRY_TERMS) }
  return { ...document, '@context': [BASE_CONTEXT, own, ...named] }
}

/** Returns why a statement cannot be signed, if it cannot. */
export async function flawOfStatement(
  linkedData: LinkedData,
  tenant: string,
  statement: Statement,
): Promise<Flaw | undefined> {
  const document = ldpDocument('did:example:issuer', { ...statement, iat: 0 })
  try {
    await linkedData.canonicalOfOwn(tenant, 'credential', document)
    return undefined
  } catch (error) {
    if (!(error instanceof Refusal)) throw error
    return { path: error.path, message: error.message }
  }
}

export async function issueLdpVc(
  linkedData: LinkedData,
  tenant: string,
  { key, did }: { key: KeyObject; did: string },
  unsigned: Unsigned,
): Promise<JsonObject> {
  const document = ldpDocument(did, unsigned)
  const proof = {
    type: SIGNING_SUITE,
    created: document.issuanceDate,
    verificationMethod: keyUrlOf(did),
    proofPurpose: 'assertionMethod',
  }
  const canonical = await linkedData
    .canonicalOfOwn(tenant, 'credential', document, { ...proof, '@context': document['@context'] })
    .catch((error: unknown) => {
      if (!(error instanceof Refusal)) throw error
      throw new ApiError(400, 'invalid_credential_request', sentenceOf(error, 'The credential'))
    })
  const jws = await new FlattenedSign(signedBytes(canonical)).setProtectedHeader(JWS_HEADER).sign(key)
  return { ...document, proof: { ...proof, jws: `${jws.protected}..${jws.signature}` } }
}
