import { VENUE_ISSUER } from '../../../shared/credentials/trust.ts'
import type { Reason } from '../../../shared/door/verdict.ts'
import type { CredentialQuery } from '../../../shared/verifier/dcql.ts'
import { type PublicUrl, tenantUrl } from '../../base/http.ts'
import type { JsonObject } from '../../base/json.ts'
import { CredentialFault } from '../fault.ts'
import { isSignedBy, type Jwt, refuseUnsupported } from '../jws.ts'
import type { Keyring } from '../keyring.ts'
import type { LinkedData } from '../ldp/linked-data.ts'
import type { AnchorProvider } from './anchor-provider.ts'
import { type Candidate, candidatesOf, isNamed, issuerParty, listedParty, type Party } from './candidates.ts'
import { parseChain } from './chain.ts'
import { ownParties } from './own-parties.ts'
import type { TrustedIssuers } from './trusted-issuers.ts'

const KEPT_CANDIDATES = 1000

/** What a signature is on. A W3C credential must come from the very issuer that it names, and is the default. */
type Signs = 'w3c' | 'sd-jwt' | 'status-list' | { docType: string }

/** A signature of any kind. `isBy` may be costly, and is asked only about keys that are trusted. */
export interface Seal {
  /** `kid` and `x5c`, as in a JWS. */
  header: JsonObject
  signs?: Signs
  /** Returns false if the signature names another key. */
  couldBeBy?(candidate: Candidate): boolean
  isBy(candidate: Candidate): Promise<boolean>
}

/** Asked of a credential whose signing key these kiosks have, when one of them has been removed. */
export type ObjectionToRemoved = (tenant: string, kiosks: string[], claims: JsonObject) => Reason | undefined

function isAmong(accepted: string[], id: string): boolean {
  return accepted.length === 0 || accepted.includes(id)
}

function maySign({ party: { docTypes }, name }: Candidate, iss: string | undefined, signs: Signs): boolean {
  if (signs === 'status-list') return true
  if (typeof signs === 'object') return docTypes?.includes(signs.docType) ?? true
  return !docTypes && (signs === 'sd-jwt' || iss === undefined || name === iss)
}

/** Says who signed a token, from kept keys. No address that a token names is ever fetched. */
export class Trust {
  /** With the contexts that are trusted to say what a document means. */
  readonly linkedData: LinkedData
  readonly #keyring: Keyring
  readonly #objectionToRemoved: ObjectionToRemoved
  readonly #issuers: TrustedIssuers
  readonly #publicUrl: PublicUrl
  readonly #parties = new Map<string, Party[]>()
  readonly #candidates = new Map<string, (Candidate | CredentialFault)[]>()
  #provider?: AnchorProvider

  constructor(
    keyring: Keyring,
    issuers: TrustedIssuers,
    publicUrl: PublicUrl,
    linkedData: LinkedData,
    objectionToRemoved: ObjectionToRemoved,
  ) {
    this.#objectionToRemoved = objectionToRemoved
    this.linkedData = linkedData
    this.#keyring = keyring
    this.#issuers = issuers
    this.#publicUrl = publicUrl
    const { authorities, importedLeaves, dids, removedChanged } = keyring
    for (const changed of [
      authorities.changed,
      importedLeaves.changed,
      dids.records.changed,
      removedChanged,
      issuers.records.changed,
    ])
      changed.listen(() => this.#forget())
  }

  /** Takes further anchors, and revoked certificates, from the provider. */
  consult(provider: AnchorProvider): void {
    this.#provider = provider
    provider.changed.listen(() => this.#forget())
    this.#forget()
  }

  /** Throws unless one of `accepted`, or with none given any trusted party, signed the token as `iss`. */
  async signerOf(
    tenant: string,
    jwt: Jwt,
    iss: string | undefined,
    now: number,
    accepted: string[] = [],
    signs: Signs = 'status-list',
  ): Promise<Candidate> {
    refuseUnsupported(jwt, "the issuer's")
    const seal: Seal = { header: jwt.header, signs, isBy: ({ key }) => isSignedBy(jwt, key) }
    return this.signerBy(tenant, iss, now, accepted, seal)
  }

  /** For an mdoc or, without `docType`, its status list. `chain` has the DER of its certificates, leaf first. */
  signerOfChain(
    { tenant, now, acceptedIssuers }: { tenant: string; now: number; acceptedIssuers: string[] },
    chain: Uint8Array[],
    isBy: Seal['isBy'],
    docType?: string,
  ): Promise<Candidate> {
    const x5c = chain.map((der) => Buffer.from(der).toString('base64'))
    const signs = docType === undefined ? 'status-list' : { docType }
    return this.signerBy(tenant, undefined, now, acceptedIssuers, { header: { x5c }, signs, isBy })
  }

  /** A signature that no kept key fits may be from a new key of an issuer that is trusted by its address. */
  async signerBy(
    tenant: string,
    iss: string | undefined,
    now: number,
    accepted: string[],
    seal: Seal,
  ): Promise<Candidate> {
    try {
      return await this.#keptSigner(tenant, iss, now, accepted, seal)
    } catch (error) {
      if (!(error instanceof CredentialFault)) throw error
      const named = this.#partiesOf(tenant).flatMap(({ id, issuer }) => (issuer === iss ? id : []))
      const suspects = iss === undefined ? accepted : named.filter((id) => isAmong(accepted, id))
      if (!(await this.#issuers.lookForNewKeys(tenant, suspects))) throw error
      return this.#keptSigner(tenant, iss, now, accepted, seal)
    }
  }

  async #keptSigner(
    tenant: string,
    iss: string | undefined,
    now: number,
    accepted: string[],
    seal: Seal,
  ): Promise<Candidate> {
    const findings = await this.#findingsFor(tenant, seal.header, iss)
    const candidates = findings
      .flatMap((one) => (one instanceof CredentialFault ? [] : one))
      .filter(({ party }) => isAmong(accepted, party.id))
      .filter((candidate) => maySign(candidate, iss, seal.signs ?? 'w3c'))
      .filter((candidate) => seal.couldBeBy?.(candidate) ?? true)
    if (candidates.length === 0)
      throw (
        findings.find((one) => one instanceof CredentialFault) ??
        new CredentialFault('untrusted_issuer', 'The signer is not one that is trusted here.')
      )
    const current = candidates.filter(
      ({ validity }) => !validity || (now >= validity.from && now <= validity.to),
    )
    if (current.length === 0)
      throw new CredentialFault('untrusted_issuer', "The signer's certificate is not valid at this time.")
    // A revocation that is found on one path counts for all, since they share the leaf.
    if (current.some((candidate) => this.#isRevoked(tenant, candidate)))
      throw new CredentialFault('untrusted_issuer', "The signer's certificate has been revoked.")
    for (const candidate of current) {
      if (!(await seal.isBy(candidate))) continue
      if (candidate.path) this.#provider?.met?.(tenant, candidate.party.id, candidate.path)
      return candidate
    }
    throw new CredentialFault('bad_signature', "The issuer's signature does not verify.")
  }

  /** Returns the fault of a credential that a removed kiosk's key signed, if any. Call it for every credential's signer. */
  faultOfRemoved(tenant: string, { party }: Candidate, claims: JsonObject): CredentialFault | undefined {
    const reason = party.exposedAt && this.#objectionToRemoved(tenant, party.exposedAt, claims)
    return (
      reason &&
      new CredentialFault(reason, 'A kiosk that has been removed signed this. Please ask at the desk.')
    )
  }

  /** DCQL's `trusted_authorities`: true if any one of them vouches for the signer. */
  async isUnder(
    tenant: string,
    { party, path }: Candidate,
    authorities: CredentialQuery['trusted_authorities'],
  ): Promise<boolean> {
    if (!authorities) return true
    const { keyIdentifiers } = await import('./constraints.ts')
    // A CA can write any identifier into the certificates below it, so another anchor's does not count.
    const othersIds = this.#partiesOf(tenant).flatMap(({ anchor }) =>
      anchor && !path?.some(({ raw }) => raw.equals(anchor.raw)) ? keyIdentifiers(anchor).subject : [],
    )
    const anchorsId = party.anchor && keyIdentifiers(party.anchor).subject
    const keyIds = (path ?? [])
      .map((link) => keyIdentifiers(link).authority)
      .filter((id) => !othersIds.includes(id))
    const vouchers = [...[...keyIds, anchorsId].map((value) => ({ type: 'aki', value })), ...party.memberOf]
    return authorities.some(({ type, values }) =>
      vouchers.some((one) => one.type === type && values.some((value) => value === one.value)),
    )
  }

  #isRevoked(tenant: string, { path }: Candidate): boolean {
    return !!path?.some((certificate, depth) => {
      const issuer = path[depth + 1]
      return issuer && this.#provider?.isRevoked(tenant, certificate, issuer)
    })
  }

  #forget(): void {
    this.#parties.clear()
    this.#candidates.clear()
  }

  async #findingsFor(
    tenant: string,
    { kid, x5c }: JsonObject,
    iss: string | undefined,
  ): Promise<(Candidate | CredentialFault)[]> {
    const name = JSON.stringify([tenant, iss, kid, x5c])
    const kept = this.#candidates.get(name)
    if (kept) return kept
    const parties = this.#partiesOf(tenant)
    const claimed = { iss, kid, chain: x5c === undefined ? undefined : parseChain(x5c) }
    const found = await Promise.all(
      this.#whoMaySpeakAs(tenant, parties, iss).map((party) => candidatesOf(party, claimed)),
    )
    const findings = found.flat()
    if (this.#candidates.size >= KEPT_CANDIDATES) this.#candidates.clear()
    // Cache only if trust has not changed meanwhile, and only chains: anyone can vary the rest of a header without end.
    const hasChain = findings.some((one) => 'path' in one && one.path && one.path.length > 1)
    if (this.#parties.get(tenant) === parties && hasChain) this.#candidates.set(name, findings)
    return findings
  }

  /** A CA can certify any name, so a name that belongs to a known party is reserved for that party. */
  #whoMaySpeakAs(tenant: string, parties: Party[], iss: string | undefined): Party[] {
    if (iss === undefined) return parties
    if (iss === tenantUrl(this.#publicUrl, tenant)) return parties.filter(({ id }) => id === VENUE_ISSUER)
    const named = parties.filter((party) => isNamed(party, iss))
    return named.length > 0 ? [...parties.filter(({ id }) => id === VENUE_ISSUER), ...named] : parties
  }

  #partiesOf(tenant: string): Party[] {
    let parties = this.#parties.get(tenant)
    if (!parties) {
      const issuers = this.#issuers.records.list(tenant).reverse()
      const listed = (this.#provider?.anchorsOf(tenant) ?? []).flatMap((anchor) => {
        const list = issuers.find(({ id }) => id === anchor.id)
        return list ? listedParty(anchor, list.memberOf) : []
      })
      parties = [...ownParties(this.#keyring, tenant), ...issuers.map(issuerParty), ...listed]
      this.#parties.set(tenant, parties)
    }
    return parties
  }
}
