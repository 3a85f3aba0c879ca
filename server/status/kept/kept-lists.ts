import { setImmediate as nextTurn } from 'node:timers/promises'
import { toIso } from '../../../shared/base/clock.ts'
import type { KeptList } from '../../../shared/credentials/status-lists.ts'
import type { TrustedIssuer } from '../../../shared/credentials/trust.ts'
import { sha256 } from '../../base/digest.ts'
import { CredentialFault } from '../../credentials/fault.ts'
import type { Trust } from '../../credentials/trust/trust.ts'
import { Records } from '../../store/records.ts'
import type { Storage } from '../../store/storage.ts'
import {
  KeptCopies,
  listId,
  type ListName,
  type ListRow,
  MAX_TOKEN_BYTES,
  refuseFuture,
} from './kept-copies.ts'
import {
  countMarked,
  inflated,
  listFault,
  listText,
  type ListToken,
  readListToken,
  type StatusList,
} from './list-token.ts'

export { listId, type ListRow }

export function describeList(row: ListRow): KeptList {
  const time = (value: number | null): string | undefined => (value === null ? undefined : toIso(value))
  return {
    id: row.id,
    issuerId: row.issuerId,
    uri: row.uri,
    confirmedAt: time(row.confirmedAt),
    issuedAt: time(row.issuedAt),
    expiresAt: time(row.expiresAt),
    ...(JSON.parse(row.summary ?? '{}') as Partial<KeptList>),
    nextSyncAt: toIso(row.nextSyncAt),
    lastError: row.lastError === null ? undefined : (JSON.parse(row.lastError) as KeptList['lastError']),
  }
}

function refuseUnlessCurrent({ issuedAt, expiresAt = Infinity }: ListToken, now: number): void {
  refuseFuture(issuedAt, now)
  if (expiresAt <= now) throw listFault('expired', 'The list has expired.')
}

/** Returns the end by this kiosk's clock: the time that another kiosk gave, capped at the list's whole lifetime. */
function expiryHere({ issuedAt, expiresAt }: ListToken, confirmedAt: number, said: number): number | null {
  return expiresAt === undefined ? null : Math.floor(Math.min(said, confirmedAt + expiresAt - issuedAt))
}

/** Other issuers' status lists: on disk as they were signed, and inflated in memory once they are needed. */
export class KeptLists extends KeptCopies {
  readonly mediaTypes =
    'application/statuslist+jwt, application/statuslist+cwt;q=0.95, application/vc+jwt;q=0.9, application/jwt;q=0.8, application/vc;q=0.5, application/ld+json;q=0.5, */*;q=0.1'
  readonly maxBytes = MAX_TOKEN_BYTES
  /** The lists that some kiosk has met, so that one with internet fetches them. The tokens are not journaled. */
  readonly #met: Records<{ id: string; issuerId: string; uri: string }>
  readonly #trust: Trust
  readonly #inflated = new Map<string, StatusList>()

  constructor(storage: Storage, trust: Trust) {
    super(storage, 'status')
    const { store } = storage
    this.#trust = trust
    this.#met = new Records(storage, 'kept-list')
    this.#met.changed.listen(({ tenant, id }) => {
      const list = this.#met.find(tenant, id)
      store.whenWritable(() => (list ? this.keep({ ...list, tenant }) : this.drop(id)))
    })
  }

  /** Makes every kiosk keep the list. */
  meet({ tenant, issuerId, uri }: ListName): void {
    const id = listId({ tenant, issuerId, uri })
    if (this.find(id) && this.#met.find(tenant, id)) return
    this.store.transaction(() => {
      this.keep({ tenant, issuerId, uri })
      if (this.find(id)) this.#met.save(tenant, { id, issuerId, uri })
    })
  }

  /** The addresses of an issuer's lists that any kiosk has met. */
  metOf(tenant: string, issuerId: string): string[] {
    return this.#met.list(tenant).flatMap((list) => (list.issuerId === issuerId ? list.uri : []))
  }

  /** Keeps the lists that an admin named or a kiosk has met, and drops those of an issuer that is not trusted. */
  follow(tenant: string, issuerId: string, issuer: TrustedIssuer | undefined): void {
    this.store.transaction(() => {
      if (issuer)
        for (const uri of [
          ...issuer.statusLists,
          ...(issuer.publishedLists ?? []),
          ...this.metOf(tenant, issuerId),
        ])
          this.keep({ tenant, issuerId, uri })
      else for (const list of this.all(tenant)) if (list.issuerId === issuerId) this.drop(list.id)
    })
  }

  /** Makes every kiosk drop the list. */
  forget(tenant: string, id: string): void {
    this.#met.remove(tenant, id)
  }

  override drop(id: string): void {
    super.drop(id)
    this.#inflated.delete(id)
  }

  textOf(body: Buffer): string {
    return listText(body)
  }

  /** Brings a list into memory, so that `loaded` has it. */
  async load(id: string): Promise<void> {
    const token = this.#inflated.has(id) ? undefined : this.token(id)
    if (!token) return
    const list = await inflated(await readListToken(token))
    // A sync may have brought a newer one meanwhile.
    if (!this.#inflated.has(id)) this.#inflated.set(id, list)
  }

  loaded(id: string): StatusList | undefined {
    return this.#inflated.get(id)
  }

  /**
   * Verifies a list and keeps it, however it came. A fault is an ApiError, and leaves the last good one as it is.
   * The dates of one that is `handedOn` were checked by the kiosk that fetched it, and this clock may be wrong.
   */
  async accept(
    name: ListName,
    text: string,
    confirmedAt: number,
    handedOn?: { expiresAt: number },
  ): Promise<void> {
    const now = this.clock()
    const token = await readListToken(text)
    await token
      .checkSigner({ tenant: name.tenant, acceptedIssuers: [name.issuerId], now }, this.#trust)
      .catch((error: unknown) => {
        throw error instanceof CredentialFault
          ? listFault('wrong_signer', `The list is not signed by its issuer. ${error.message}`)
          : error
      })
    if (!token.subjects.includes(name.uri))
      throw listFault('wrong_subject', 'The list names another address as its own.')
    const { issuedAt, ttl = null, format } = token
    if (!handedOn) refuseUnlessCurrent(token, now)
    const expiresAt = handedOn
      ? expiryHere(token, confirmedAt, handedOn.expiresAt)
      : (token.expiresAt ?? null)
    const list = await inflated(token)
    const summary = JSON.stringify({ format, entries: list.size, ...(await countMarked(list)) })
    const copy = { text, digest: sha256(text), issuedAt, expiresAt, ttl, summary, confirmedAt }
    // Each step over a long list has a turn of its own, so that scans are decided in between.
    await nextTurn()
    this.replace(name, copy, () => this.#inflated.set(listId(name), list))
  }
}
