import { toSeconds } from '../../../shared/base/clock.ts'
import { isObject, type JsonObject } from '../../base/json.ts'
import { keyInDid } from '../did.ts'
import { CredentialFault } from '../fault.ts'
import { importPublicKey } from '../public-key.ts'
import type { Vouched } from '../shown.ts'
import { HOLDER_SKEW, isFreshProof } from '../times.ts'
import { BASE_CONTEXT, BASE_TYPE, idOf, typesOf, w3cClaims } from '../w3c/document.ts'
import { type Envelope, holderFault, isSameKey, type W3cCredential } from '../w3c/presented.ts'
import type { Canonical } from './graph/canonical.ts'
import { excessOf } from './limits.ts'
import { proofOf } from './proof.ts'
import { Refusal, sentenceOf } from './refusal.ts'
import { signedPart } from './signed-part.ts'
import { isSignatureOf } from './suites.ts'

const BASE_CONTEXTS: unknown[] = [BASE_CONTEXT, 'https://www.w3.org/ns/credentials/v2']
const ENVELOPED_JWT = /^data:application\/(vc\+)?jwt,/

function isOfType(document: JsonObject, type: string): boolean {
  const [base] = [document['@context']].flat()
  return BASE_CONTEXTS.includes(base) && typesOf(document).includes(type) && !excessOf(document)
}

function faulting(reason: CredentialFault['reason'], whole: string): (error: unknown) => never {
  return (error) => {
    throw error instanceof Refusal ? new CredentialFault(reason, sentenceOf(error, whole)) : error
  }
}

const withoutFragment = (url: string): string => url.replace(/#.*/s, '')
const timeOf = (date: unknown): number => (typeof date === 'string' ? Date.parse(date) : NaN)

function claimsOf(document: JsonObject): JsonObject {
  const signed = signedPart(document)
  const subjects = [signed.credentialSubject].flat()
  // A list with one item has the same graph, and so the same signature, as that item alone.
  return w3cClaims(subjects.length === 1 ? { ...signed, credentialSubject: subjects[0] } : signed)
}

export function readLdpVc(given: JsonObject): W3cCredential | undefined {
  if (!isOfType(given, BASE_TYPE)) return undefined
  const { proof: _, ...document } = given
  const alleged: Vouched = {
    family: 'ldp-vc',
    claims: claimsOf(document),
    types: typesOf(document),
  }

  const check: W3cCredential['checkIssuer'] = async ({ tenant, acceptedIssuers, now }, trust) => {
    const { iss } = alleged.claims
    if (typeof iss !== 'string')
      throw new CredentialFault('untrusted_issuer', 'The credential names no issuer.')
    const { options, verificationMethod: kid, signature } = proofOf(given, 'assertionMethod')
    const spelledOut = await importPublicKey(await keyInDid(kid))
    let canonical: Canonical | undefined
    const signer = await trust.signerBy(tenant, iss, now, acceptedIssuers, {
      header: { kid },
      couldBeBy: ({ jwk, party }) =>
        spelledOut
          ? isSameKey(jwk, spelledOut.jwk)
          : withoutFragment(kid) === iss || party.keys.some((key) => key.kid === kid),
      async isBy(candidate) {
        canonical ??= await trust.linkedData.canonical(tenant, 'credential', document, options)
        return isSignatureOf(signature, canonical, candidate)
      },
    })
    const types = [...new Set([...typesOf(document), ...(canonical?.types ?? [])])]
    if (options.expires === undefined) return { ...alleged, types, signer }
    const exp = Math.min(Number(alleged.claims.exp ?? Infinity), toSeconds(timeOf(options.expires)))
    return { ...alleged, claims: { ...alleged.claims, exp }, types, signer }
  }
  return {
    alleged,
    checkIssuer: (...given) => check(...given).catch(faulting('bad_signature', 'The credential')),
  }
}

/** Version 2 of the data model carries a JWT as a data URL. */
function unwrapped(credential: unknown): unknown {
  const id = isObject(credential) && credential.type === 'EnvelopedVerifiableCredential' && idOf(credential)
  return id && ENVELOPED_JWT.test(id) ? id.replace(ENVELOPED_JWT, '') : credential
}

export function ldpEnvelope(given: JsonObject): Envelope | undefined {
  if (!isOfType(given, 'VerifiablePresentation')) return undefined
  const { proof: _, ...document } = given
  // The proof is checked once, although each credential in the presentation asks for it.
  let canonical: Promise<Canonical> | undefined

  const check: Envelope['checkProof'] = async ({ tenant, audience, nonce, now, mayAssert }, trust) => {
    const {
      options,
      verificationMethod: kid,
      signature,
    } = mayAssert ? proofOf(given, 'authentication', 'assertionMethod') : proofOf(given, 'authentication')
    const { challenge, domain, created, expires } = options
    if (challenge !== nonce) throw holderFault('has the wrong challenge')
    if (![domain].flat().includes(audience)) throw holderFault('has the wrong domain')
    const hasEnded = expires !== undefined && !(now - HOLDER_SKEW < timeOf(expires))
    if (hasEnded || (created !== undefined && !isFreshProof(toSeconds(timeOf(created)), now)))
      throw holderFault("is too old or too new; check the phone's clock")
    const signer = await importPublicKey(await keyInDid(kid))
    if (!signer) throw holderFault('names no did:key or did:jwk as its key')
    if (document.holder !== undefined && idOf(document.holder) !== withoutFragment(kid))
      throw holderFault('is not signed by its holder')
    canonical ??= trust.linkedData.canonical(tenant, 'presentation', document, options)
    if (!(await isSignatureOf(signature, await canonical, signer)))
      throw holderFault('is not signed by the key that it names')
    return { ...signer.jwk, kid }
  }
  return {
    credentials: [document.verifiableCredential ?? []].flat().map(unwrapped),
    checkProof: (...given) => check(...given).catch(faulting('bad_holder_proof', 'The presentation')),
  }
}
