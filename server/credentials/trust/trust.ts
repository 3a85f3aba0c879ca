import { type TrustedIssuer, VENUE_ISSUER } from '../../../shared/credentials/trust.ts'
import type { Reason } from '../../../shared/door/verdict.ts'
import type { CredentialQuery } from '../../../shared/verifier/dcql.ts'
import { type PublicUrl, tenantUrl } from '../../base/http.ts'
import type { JsonObject } from '../../base/json.ts'
import type { Records } from '../../store/records.ts'
import { CredentialFault } from '../fault.ts'
import { isSignedBy, type Jwt } from '../jws.ts'
import type { Keyring } from '../keyring.ts'
import type { LinkedData } from '../ldp/linked-data.ts'
import { type Candidate, candidatesOf, isNamed, issuerParty, type Party } from './candidates.ts'
import { ownParties } from './own-parties.ts'

const KEPT_CANDIDATES = 1000

/** A signature of any kind. `isBy` may be costly, and is asked only about keys that are trusted. */
export interface Seal {
  /** `kid` and `x5c`, as in a JWS. */
  header: JsonObject
  /** Returns false if the signature names another key. */
  couldBeBy?(candidate: Candidate): boolean
  isBy(candidate: Candidate): Promise<boolean>
}

/** Asked of a credential whose signing key these kiosks have, when one of them has been removed. */
export type ObjectionToRemoved = (tenant: string, kiosks: string[], claims: JsonObject) => Reason | undefined

/** Says who signed a token, from kept keys alone. Trust is in keys, never in an address, and nothing is fetched. */
export class Trust {
  /** With the contexts that are trusted to say what a document means. */
  readonly linkedData: LinkedData
  readonly #keyring: Keyring
  readonly #objectionToRemoved: ObjectionToRemoved
  readonly #issuers: Records<TrustedIssuer>
  readonly #publicUrl: PublicUrl
  readonly #parties = new Map<string, Party[]>()
  readonly #candidates = new Map<string, Candidate[]>()

  constructor(
    keyring: Keyring,
    issuers: Records<TrustedIssuer>,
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
      issuers.changed,
    ]) {
      changed.listen(() => {
        this.#parties.clear()
        this.#candidates.clear()
      })
    }
  }

  /** Throws unless one of `accepted`, or with none given any trusted party, signed the token as `iss`. */
  signerOf(
    tenant: string,
    jwt: Jwt,
    iss: string | undefined,
    now: number,
    accepted: string[] = [],
  ): Promise<Candidate> {
    const seal: Seal = { header: jwt.header, isBy: ({ key }) => isSignedBy(jwt, key) }
    return this.signerBy(tenant, iss, now, accepted, seal)
  }

  async signerBy(
    tenant: string,
    iss: string | undefined,
    now: number,
    accepted: string[],
    seal: Seal,
  ): Promise<Candidate> {
    const candidates = (await this.#candidatesFor(tenant, seal.header, iss))
      .filter(({ party }) => accepted.length === 0 || accepted.includes(party.id))
      .filter((candidate) => seal.couldBeBy?.(candidate) ?? true)
    if (candidates.length === 0)
      throw new CredentialFault('untrusted_issuer', 'The signer is not one that is trusted here.')
    const current = candidates.filter(
      ({ validity }) => !validity || (now >= validity.from && now <= validity.to),
    )
    if (current.length === 0)
      throw new CredentialFault('untrusted_issuer', "The signer's certificate is not valid at this time.")
    for (const candidate of current) if (await seal.isBy(candidate)) return candidate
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

  async #candidatesFor(tenant: string, header: JsonObject, iss: string | undefined): Promise<Candidate[]> {
    const name = JSON.stringify([tenant, iss, header.kid, header.x5c])
    const kept = this.#candidates.get(name)
    if (kept) return kept
    const parties = this.#partiesOf(tenant)
    const found = await Promise.all(
      this.#whoMaySpeakAs(tenant, parties, iss).map(async (party) => candidatesOf(party, header, iss)),
    )
    const candidates = found.flat()
    if (this.#candidates.size >= KEPT_CANDIDATES) this.#candidates.clear()
    // Cache only if trust has not changed meanwhile, and only chains: anyone can vary the rest of a header without end.
    if (this.#parties.get(tenant) === parties && candidates.some(({ path }) => path && path.length > 1)) {
      this.#candidates.set(name, candidates)
    }
    return candidates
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
      const own = ownParties(this.#keyring, tenant)
      this.#parties.set(
        tenant,
        (parties = [...own, ...this.#issuers.list(tenant).reverse().map(issuerParty)]),
      )
    }
    return parties
  }
}
