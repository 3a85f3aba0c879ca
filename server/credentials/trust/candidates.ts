import { X509Certificate } from 'node:crypto'
import { type IssuerKey, type TrustedIssuer, VENUE_ISSUER } from '../../../shared/credentials/trust.ts'
import { asText } from '../../base/json.ts'
import { CredentialFault } from '../fault.ts'
import { importPublicKey, isSameKey, SUPPORTED_KEYS, type VerificationKey } from '../public-key.ts'
import type { VenueDid } from '../venue-dids.ts'
import type { ListedAnchor } from './anchor-provider.ts'
import { altNames, hasWebName, namesIssuer, type Path, pathTo, subjectOf, validityOf } from './chain.ts'

/** A trusted issuer, or one of the venue's own authorities. */
export interface Party extends Pick<TrustedIssuer, 'id' | 'issuer' | 'keys' | 'memberOf'> {
  anchor?: X509Certificate
  /** The anchor is one of many that share the id. */
  isListed?: true
  docTypes?: string[]
  /** An outside authority's certificate for one of the venue's own keys. */
  ownLeaf?: X509Certificate
  /** The kiosks that have its private key, if one of them has been removed. */
  exposedAt?: string[]
}

/** A key that a party may have signed a token with. */
export interface Candidate {
  party: Party
  /** Who signed: the token's `iss` if the certificate or the admin vouches for it, or else the certificate's subject. */
  name: string
  key: VerificationKey
  jwk: IssuerKey
  path?: Path
  validity?: { from: number; to: number }
}

export function venueParty(pem: string): Party {
  return { id: VENUE_ISSUER, keys: [], memberOf: [], anchor: new X509Certificate(pem) }
}

export function importedParty({ pem, issuer }: { pem: string; issuer: string }): Party {
  return { id: VENUE_ISSUER, issuer, keys: [], memberOf: [], ownLeaf: new X509Certificate(pem) }
}

export function didParty({ id, jwk }: VenueDid): Party {
  return { id: VENUE_ISSUER, issuer: id, keys: [jwk], memberOf: [] }
}

export function issuerParty({ id, issuer, keys, memberOf, anchor }: TrustedIssuer): Party {
  return { id, issuer, keys, memberOf, anchor: anchor && new X509Certificate(anchor.pem) }
}

export function listedParty({ id, anchor, docTypes }: ListedAnchor, memberOf: Party['memberOf']): Party {
  return { id, keys: [], memberOf, anchor, docTypes, isListed: true }
}

/** Whether the admin, or the anchor that the admin accepted, gives this very name to the party. */
export function isNamed({ issuer, anchor, isListed }: Party, iss: string): boolean {
  return issuer === iss || (!issuer && !isListed && !!anchor && altNames(anchor, 'URI').includes(iss))
}

/** What a token says of its signer. */
export interface Claimed {
  iss?: string
  kid?: unknown
  /** Leaf first. Missing if the token has none, and empty if it cannot be read. */
  chain?: X509Certificate[]
}

/** A fault says why a chain that leads to the party's anchor does not count. */
type Finding = Candidate | CredentialFault

async function keyIn(certificate: X509Certificate): ReturnType<typeof importPublicKey> {
  const { publicKeyOf } = await import('./constraints.ts')
  try {
    return await importPublicKey(publicKeyOf(certificate).export({ format: 'jwk' }))
  } catch {
    // A kind of key that has no JWK.
    return undefined
  }
}

/** The name that a path signs in, or undefined if it claims one that is not its own. */
function nameOf({ issuer, isListed }: Party, path: Path, { iss, chain }: Claimed): string | undefined {
  const [leaf] = path
  // The admin has picked one issuer from under the anchor, and the authority's other customers are not that one.
  if (issuer) return path.length === 1 || namesIssuer(leaf, issuer) ? issuer : undefined
  const isVouched = iss !== undefined && namesIssuer(leaf, iss)
  if (iss !== undefined && !isVouched && (!chain || hasWebName(leaf))) return undefined
  // Each authority of a list can certify the names of another's issuers.
  if (isListed) return `${subjectOf(leaf)}; under ${subjectOf(path.at(-1) ?? leaf)}`
  return isVouched ? iss : subjectOf(leaf)
}

async function isWithinConstraints(path: Path, iss: string | undefined): Promise<boolean> {
  const { keepsConstraints } = await import('./constraints.ts')
  try {
    return keepsConstraints(path, iss)
  } catch {
    // An extension that cannot be parsed.
    return false
  }
}

async function byCertificate(party: Party, anchor: X509Certificate, claimed: Claimed): Promise<Finding[]> {
  const path = claimed.chain ? pathTo(anchor, claimed.chain) : ([anchor] satisfies Path)
  if (!path) return []
  const refused = (...fault: ConstructorParameters<typeof CredentialFault>): Finding[] =>
    claimed.chain ? [new CredentialFault(...fault)] : []
  const name = nameOf(party, path, claimed)
  if (name === undefined)
    return refused('untrusted_issuer', "The signer's certificate does not have the issuer's name.")
  if (party.id !== VENUE_ISSUER && !(await isWithinConstraints(path, claimed.iss ?? party.issuer)))
    return refused('untrusted_issuer', "The signer's certificates do not allow this use.")
  const imported = await keyIn(path[0])
  if (!imported)
    return refused('unsupported_algorithm', `The signer's key is not supported. Use ${SUPPORTED_KEYS}.`)
  return [{ party, name, ...imported, path, validity: validityOf(path) }]
}

/** Trusts the venue's key whatever names and dates its certificate has, but not its authority or the keys that it certifies. */
async function byOwnLeaf(party: Party, leaf: X509Certificate, { chain }: Claimed): Promise<Candidate[]> {
  const imported = chain?.[0]?.raw.equals(leaf.raw) && (await keyIn(leaf))
  return imported ? [{ party, name: party.issuer ?? '', ...imported, path: [leaf] }] : []
}

async function byKeys(party: Party, { iss, chain, ...claimed }: Claimed): Promise<Candidate[]> {
  const kid = asText(claimed.kid)
  const named = party.keys.filter((key) => key.kid === kid || key.kid === kid.replace(/^.*#/, ''))
  let keys = named.length > 0 ? named : party.keys
  // A token without a name says by its certificate alone whose it is.
  if (iss === undefined && chain && keys.length > 0) {
    const certified = chain[0] && (await keyIn(chain[0]))
    keys = party.keys.filter((key) => certified && isSameKey(key, certified.jwk))
  }
  const imported = await Promise.all(keys.map(importPublicKey))
  return imported.flatMap((one) => (one ? { party, name: party.issuer ?? '', ...one } : []))
}

/** The party's keys that may have signed a token that claims this. */
export async function candidatesOf(party: Party, claimed: Claimed): Promise<Finding[]> {
  if (party.issuer && claimed.iss !== undefined && party.issuer !== claimed.iss) return []
  if (party.ownLeaf) return byOwnLeaf(party, party.ownLeaf, claimed)
  return party.anchor ? byCertificate(party, party.anchor, claimed) : byKeys(party, claimed)
}
