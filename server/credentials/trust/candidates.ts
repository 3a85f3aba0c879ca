import { X509Certificate } from 'node:crypto'
import { type IssuerKey, type TrustedIssuer, VENUE_ISSUER } from '../../../shared/credentials/trust.ts'
import { asText, type JsonObject } from '../../base/json.ts'
import { importPublicKey, type VerificationKey } from '../public-key.ts'
import type { VenueDid } from '../venue-dids.ts'
import { altNames, namesIssuer, parseChain, type Path, pathTo, validityOf } from './chain.ts'

/** A trusted issuer, or one of the venue's own authorities. */
export interface Party extends Pick<TrustedIssuer, 'id' | 'issuer' | 'keys' | 'memberOf'> {
  anchor?: X509Certificate
  /** An outside authority's certificate for one of the venue's own keys. */
  ownLeaf?: X509Certificate
  /** The kiosks that have its private key, if one of them has been removed. */
  exposedAt?: string[]
}

/** A key that a party may have signed a token with. */
export interface Candidate {
  party: Party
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

/** Whether the admin, or the anchor that the admin accepted, gives this very name to the party. */
export function isNamed({ issuer, anchor }: Party, iss: string): boolean {
  return issuer === iss || (!issuer && !!anchor && altNames(anchor, 'URI').includes(iss))
}

async function byCertificate(
  party: Party,
  anchor: X509Certificate,
  header: JsonObject,
  iss?: string,
): Promise<Candidate[]> {
  const path = header.x5c === undefined ? ([anchor] satisfies Path) : pathTo(anchor, parseChain(header.x5c))
  if (!path || (iss !== undefined && !namesIssuer(path[0], iss))) return []
  try {
    if (party.id !== VENUE_ISSUER && !(await import('./constraints.ts')).keepsConstraints(path, iss))
      return []
    const imported = await importPublicKey(path[0].publicKey.export({ format: 'jwk' }))
    return imported ? [{ party, ...imported, path, validity: validityOf(path) }] : []
  } catch {
    // An extension that cannot be parsed, or a kind of key that cannot be exported.
    return []
  }
}

/** Trusts the venue's key whatever names and dates its certificate has, but not its authority or the keys that it certifies. */
async function byOwnLeaf(party: Party, leaf: X509Certificate, header: JsonObject): Promise<Candidate[]> {
  if (!Array.isArray(header.x5c) || header.x5c[0] !== leaf.raw.toString('base64')) return []
  const imported = await importPublicKey(leaf.publicKey.export({ format: 'jwk' }))
  return imported ? [{ party, ...imported, path: [leaf] }] : []
}

async function byKeys(party: Party, header: JsonObject): Promise<Candidate[]> {
  const kid = asText(header.kid)
  const named = party.keys.filter((key) => key.kid === kid || key.kid === kid.replace(/^.*#/, ''))
  const imported = await Promise.all((named.length > 0 ? named : party.keys).map(importPublicKey))
  return imported.flatMap((one) => (one ? { party, ...one } : []))
}

/** The party's keys that may sign this token in the name `iss`. A status list need not give a name. */
export function candidatesOf(
  party: Party,
  header: JsonObject,
  iss: string | undefined,
): Promise<Candidate[]> | Candidate[] {
  if (party.issuer && iss !== undefined && party.issuer !== iss) return []
  if (party.ownLeaf) return byOwnLeaf(party, party.ownLeaf, header)
  return party.anchor ? byCertificate(party, party.anchor, header, iss) : byKeys(party, header)
}
