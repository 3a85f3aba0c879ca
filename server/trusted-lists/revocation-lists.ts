import { X509Certificate } from 'node:crypto'
import { setImmediate as nextTurn } from 'node:timers/promises'
import { HOUR } from '../../shared/base/clock.ts'
import { MAX_REVOCATION_LIST_BYTES, type RevocationList } from '../../shared/credentials/trusted-lists.ts'
import { sha256 } from '../base/digest.ts'
import { notFound } from '../base/errors.ts'
import type { Path } from '../credentials/trust/chain.ts'
import { KeptCopies, listId, type ListName, type ListRow, refuseFuture } from '../status/kept/kept-copies.ts'
import { describeList } from '../status/kept/kept-lists.ts'
import { Records } from '../store/records.ts'
import type { Storage } from '../store/storage.ts'
import { authorityId, commonName, distributionPoints, plainSerial } from './certificates.ts'
import { freshnessOf } from './freshness.ts'
import type { ListReader } from './reading/reader.ts'
import type { RevocationReading } from './reading/revocation-list.ts'
import { fault } from './reading/signed-list.ts'

const POINTS_AN_ISSUER = 1000
const REMEMBERED = 10_000

/** Where one authority's revocation list comes from. Every computer keeps a copy while the anchor is trusted. */
interface Point {
  id: string
  issuerId: string
  uri: string
  url?: string
  /** PEM of the authority that signs the list. */
  authority: string
  /** The `authorityId` of the trust anchor above it, which may be the same. */
  anchorId: string
}

type Authority = Pick<Point, 'issuerId' | 'authority' | 'anchorId'>
type Reading = Omit<RevocationReading, 'signers' | 'urls'> & { authorityId: string }
type AnchorsOf = (tenant: string) => { id: string; anchor: X509Certificate }[]

/** The newest full list replaces all that came before it, so that a hold can be lifted. */
function revokedBy(lists: Reading[]): Set<string> {
  const since = Math.max(...lists.filter(({ scope }) => !scope).map(({ issuedAt }) => issuedAt))
  return new Set(lists.filter(({ issuedAt }) => issuedAt >= since).flatMap(({ serials }) => serials))
}

/**
 * The revocation lists of trusted authorities, listed or pasted. What a kept list revokes stays revoked however old
 * the list is. A list that is missing or stale refuses nobody: a guest cannot mend the venue's internet.
 */
export class RevocationLists extends KeptCopies {
  readonly mediaTypes = 'application/pkix-crl, */*;q=0.5'
  readonly maxBytes = MAX_REVOCATION_LIST_BYTES
  readonly points: Records<Point>
  readonly #reader: ListReader
  readonly #anchorsOf: AnchorsOf
  /** Serial numbers, by tenant and authority. */
  readonly #revoked = new Map<string, Map<string, Set<string>>>()
  readonly #met = new Set<string>()
  readonly #ids = new WeakMap<X509Certificate, string>()

  constructor(storage: Storage, reader: ListReader, anchorsOf: AnchorsOf) {
    super(storage, 'revocation')
    this.#reader = reader
    this.#anchorsOf = anchorsOf
    this.points = new Records(storage, 'revocation-point')
  }

  isRevoked(tenant: string, certificate: X509Certificate, issuer: X509Certificate): boolean {
    const revoked = this.#revokedAt(tenant)
    return revoked.size > 0 && !!revoked.get(this.#idOf(issuer))?.has(plainSerial(certificate.serialNumber))
  }

  /** Notes the distribution points of a trusted path. Their lists are fetched in the background. */
  async meet(tenant: string, issuerId: string, path: Path): Promise<void> {
    const anchor = path.at(-1) ?? path[0]
    for (const [depth, certificate] of path.entries()) {
      const key = `${tenant} ${issuerId} ${certificate.fingerprint256}`
      // A root names its own list. Any other anchor names that of an authority whose key is not known here.
      const authority = path[depth + 1] ?? (anchor.ca && anchor.subject === anchor.issuer && anchor)
      if (!authority || this.#met.has(key)) continue
      for (const url of await distributionPoints(certificate)) {
        await nextTurn()
        this.#note(tenant, { issuerId, authority: String(authority), anchorId: this.#idOf(anchor) }, url, url)
      }
      if (this.#met.size >= REMEMBERED) this.#met.clear()
      this.#met.add(key)
    }
  }

  /** Keeps the lists under the anchors that are trusted now, and drops the rest. */
  async follow(tenant: string): Promise<void> {
    for (const { id, anchor } of this.#anchorsOf(tenant)) await this.meet(tenant, id, [anchor])
    const wanted = new Map(this.#trustedPoints(tenant).map((point) => [point.id, point]))
    for (const { id } of this.all(tenant)) if (!wanted.delete(id)) this.drop(id)
    if (wanted.size > 0)
      this.store.transaction(() => wanted.forEach((point) => this.keep({ ...point, tenant })))
  }

  override drop(id: string): void {
    super.drop(id)
    this.#revoked.clear()
  }

  override addressOf(name: ListName): string | undefined {
    return this.points.find(name.tenant, listId(name))?.url
  }

  textOf(body: Buffer): string {
    return body.toString('base64')
  }

  async accept(name: ListName, text: string, confirmedAt: number, handedOn?: object): Promise<void> {
    const point = this.points.find(name.tenant, listId(name))
    if (!point) throw notFound('revocation list')
    if (this.find(point.id)?.digest === sha256(text)) return this.confirm(point.id, Math.floor(confirmedAt))
    const list = await this.#reader.revocationList(text, [point.authority])
    // One part of a divided list must not pass for another, or it would lift that one's revocations.
    if (point.url && list.urls.length > 0 && !list.urls.includes(point.url))
      throw fault('wrong_subject', 'The revocation list names another address as its own.')
    if (!handedOn) refuseFuture(list.issuedAt, this.clock())
    this.#take(name.tenant, point, text, list, confirmedAt)
  }

  /** Keeps a file for each trusted authority that signed it. */
  async upload(tenant: string, text: string): Promise<RevocationList[]> {
    const authorities: Authority[] = [
      ...this.#anchorsOf(tenant)
        .filter(({ anchor }) => anchor.ca)
        .map(({ id, anchor }) => ({ issuerId: id, authority: String(anchor), anchorId: this.#idOf(anchor) })),
      ...this.#trustedPoints(tenant),
    ]
    const list = await this.#reader.revocationList(text, [
      ...new Set(authorities.map((one) => one.authority)),
    ])
    refuseFuture(list.issuedAt, this.clock())
    const ids = new Set<string>()
    this.store.transaction(() => {
      for (const authority of authorities.filter((one) => list.signers.includes(one.authority))) {
        // The file stands in for the authority's only address, so that this no longer shows as missing.
        const [only, another] = this.#trustedPoints(tenant).filter(
          (point) =>
            point.url && point.issuerId === authority.issuerId && point.authority === authority.authority,
        )
        const point =
          only && !another && (!list.scope || list.urls.includes(only.url ?? ''))
            ? only
            : this.#note(tenant, authority, `file:${list.scope}`)
        this.#take(tenant, point, text, list, this.clock())
        ids.add(point.id)
      }
    })
    return this.describe(tenant).filter(({ id }) => ids.has(id))
  }

  describe(tenant: string): RevocationList[] {
    return this.all(tenant).flatMap((row: ListRow) => {
      const point = this.points.find(tenant, row.id)
      if (!point) return []
      const { id, issuerId, issuedAt, expiresAt, revoked } = describeList(row)
      const authority = commonName(new X509Certificate(point.authority))
      return {
        id,
        issuerId,
        authority,
        issuedAt,
        expiresAt,
        revoked,
        ...freshnessOf(row, point.url, this.clock()),
      }
    })
  }

  #idOf(certificate: X509Certificate): string {
    const id = this.#ids.get(certificate) ?? authorityId(certificate)
    this.#ids.set(certificate, id)
    return id
  }

  #trustedPoints(tenant: string): Point[] {
    const points = this.points.list(tenant)
    if (points.length === 0) return []
    const anchors = new Set(this.#anchorsOf(tenant).map(({ id, anchor }) => `${id} ${this.#idOf(anchor)}`))
    return points.filter(({ issuerId, anchorId }) => anchors.has(`${issuerId} ${anchorId}`))
  }

  #note(tenant: string, { issuerId, authority, anchorId }: Authority, source: string, url?: string): Point {
    // An old and a new authority often share one address.
    const uri = `${source}#${authorityId(new X509Certificate(authority))}`
    const point = { id: listId({ tenant, issuerId, uri }), issuerId, uri, url, authority, anchorId }
    const hasRoom = (): boolean =>
      this.all(tenant).filter((row) => row.issuerId === issuerId).length < POINTS_AN_ISSUER
    if (!this.points.find(tenant, point.id) && hasRoom()) this.points.save(tenant, point)
    return point
  }

  #take(tenant: string, point: Point, text: string, list: RevocationReading, confirmedAt: number): void {
    const { issuedAt, expiresAt, sequence, scope, serials } = list
    const kept = this.readingOf(point.id) as Reading | undefined
    const signer = authorityId(new X509Certificate(point.authority))
    const reading: Reading = { issuedAt, sequence, scope, serials, authorityId: signer }
    const copy = {
      text,
      digest: sha256(text),
      issuedAt,
      expiresAt: expiresAt ?? null,
      confirmedAt,
      order: (sequence ?? NaN) - (kept?.sequence ?? NaN),
      ttl: HOUR,
      summary: JSON.stringify({ revoked: serials.length }),
      reading: JSON.stringify(reading),
    }
    this.replace({ ...point, tenant }, copy, () => this.#revoked.delete(tenant))
  }

  #revokedAt(tenant: string): Map<string, Set<string>> {
    let revoked = this.#revoked.get(tenant)
    if (!revoked) {
      const lists = this.all(tenant).flatMap(({ id }) => (this.readingOf(id) as Reading | undefined) ?? [])
      const byAuthority = [...Map.groupBy(lists, (list) => list.authorityId)]
      this.#revoked.set(tenant, (revoked = new Map(byAuthority.map(([id, own]) => [id, revokedBy(own)]))))
    }
    return revoked
  }
}
