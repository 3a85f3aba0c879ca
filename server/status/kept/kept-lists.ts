import { setImmediate as nextTurn } from 'node:timers/promises'
import { type Clock, MINUTE, toIso } from '../../../shared/base/clock.ts'
import type { KeptList } from '../../../shared/credentials/status-lists.ts'
import { sha256 } from '../../base/digest.ts'
import { Signal } from '../../base/signal.ts'
import { CredentialFault } from '../../credentials/fault.ts'
import type { Trust } from '../../credentials/trust/trust.ts'
import { Records } from '../../store/records.ts'
import type { Storage } from '../../store/storage.ts'
import type { Store } from '../../store/store.ts'
import {
  countMarked,
  inflated,
  listFault,
  type ListToken,
  readListToken,
  type StatusList,
} from './list-token.ts'

const LISTS_AN_ISSUER = 1000
const ISSUER_SKEW = 5 * MINUTE

/** A list is kept for one issuer, so that no other issuer can set the status of its credentials. */
export interface ListName {
  tenant: string
  issuerId: string
  uri: string
}

export interface ListRow extends ListName {
  id: string
  confirmedAt: number | null
  issuedAt: number | null
  expiresAt: number | null
  ttl: number | null
  digest: string | null
  /** JSON of its format and counts. */
  summary: string | null
  /** JSON of the headers for a conditional request. */
  validators: string
  nextSyncAt: number
  failures: number
  /** JSON. */
  lastError: string | null
}

const SELECT = `SELECT id, tenant, issuer_id AS issuerId, uri, confirmed_at AS confirmedAt, issued_at AS issuedAt,
  expires_at AS expiresAt, ttl, digest, summary, validators, next_sync_at AS nextSyncAt, failures,
  last_error AS lastError FROM kept_lists`

/** Every kiosk derives the same id for a list. */
export function listId({ tenant, issuerId, uri }: ListName): string {
  return sha256(JSON.stringify([tenant, issuerId, uri])).slice(0, 22)
}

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
  if (issuedAt > now + ISSUER_SKEW)
    throw listFault('from_the_future', "The list is dated in the future. Check this computer's clock.")
  if (expiresAt <= now) throw listFault('expired', 'The list has expired.')
}

/** Returns the end by this kiosk's clock: the time that another kiosk gave, capped at the list's whole lifetime. */
function expiryHere({ issuedAt, expiresAt }: ListToken, confirmedAt: number, said: number): number | null {
  return expiresAt === undefined ? null : Math.floor(Math.min(said, confirmedAt + expiresAt - issuedAt))
}

/** Other issuers' status lists: on disk as they were signed, and inflated in memory once they are needed. */
export class KeptLists {
  /** Emits when a list that has never been fetched is named. */
  readonly added = new Signal()
  /** The lists that some kiosk has met, so that one with internet fetches them. The tokens are not journaled. */
  readonly #met: Records<{ id: string; issuerId: string; uri: string }>
  readonly #store: Store
  readonly #clock: Clock
  readonly #trust: Trust
  readonly #inflated = new Map<string, StatusList>()

  constructor(storage: Storage, trust: Trust) {
    const { store, clock } = storage
    this.#store = store
    this.#clock = clock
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
    this.#store.transaction(() => {
      this.keep({ tenant, issuerId, uri })
      if (this.find(id)) this.#met.save(tenant, { id, issuerId, uri })
    })
  }

  /** The addresses of an issuer's lists that any kiosk has met. */
  metOf(tenant: string, issuerId: string): string[] {
    return this.#met.list(tenant).flatMap((list) => (list.issuerId === issuerId ? list.uri : []))
  }

  /** Makes every kiosk drop the list. */
  forget(tenant: string, id: string): void {
    this.#met.remove(tenant, id)
  }

  keep(name: ListName): void {
    const id = listId(name)
    if (this.find(id)) return
    this.#store.run(
      `INSERT INTO kept_lists (id, tenant, issuer_id, uri, next_sync_at) SELECT @id, @tenant, @issuerId, @uri, @now
       WHERE (SELECT count(*) FROM kept_lists WHERE tenant = @tenant AND issuer_id = @issuerId) < ${LISTS_AN_ISSUER}`,
      { id, tenant: name.tenant, issuerId: name.issuerId, uri: name.uri, now: Math.floor(this.#clock()) },
    )
    this.#store.afterCommit(() => this.added.emit())
  }

  drop(id: string): void {
    this.#store.run('DELETE FROM kept_lists WHERE id = ?', id)
    this.#inflated.delete(id)
  }

  find(id: string): ListRow | undefined {
    return this.#store.get(`${SELECT} WHERE id = ?`, id)
  }

  all(tenant: string): ListRow[] {
    return this.#store.all(`${SELECT} WHERE tenant = ? ORDER BY issuer_id, uri`, tenant)
  }

  ofEveryTenant(): ListRow[] {
    return this.#store.all(SELECT)
  }

  hasAny(): boolean {
    return this.#store.get('SELECT 1 FROM kept_lists LIMIT 1') !== undefined
  }

  /** Records that another kiosk found the kept token to be the issuer's latest at that time. */
  confirm(id: string, at: number): void {
    this.#store.run('UPDATE kept_lists SET confirmed_at = max(confirmed_at, ?) WHERE id = ?', at, id)
  }

  tokenPiece(id: string, from: number, length: number): string | undefined {
    const sql = 'SELECT substr(token, ?, ?) AS piece FROM kept_list_tokens WHERE id = ?'
    return this.#store.get<{ piece: string }>(sql, from + 1, length, id)?.piece
  }

  due(): ListRow[] {
    return this.#store.all(`${SELECT} WHERE next_sync_at <= ? ORDER BY next_sync_at`, this.#clock())
  }

  token(id: string): string | undefined {
    return this.#store.get<{ token: string }>('SELECT token FROM kept_list_tokens WHERE id = ?', id)?.token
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
    const now = this.#clock()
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
    const [id, digest] = [listId(name), sha256(text)]
    // Each step over a long list has a turn of its own, so that scans are decided in between.
    await nextTurn()

    this.#store.transaction(() => {
      this.keep(name)
      const kept = this.find(id)
      if (!kept) throw listFault('too_many_lists', `This issuer has ${LISTS_AN_ISSUER} lists already.`)
      // Dates count whole seconds, so of two in one second the one seen later is the newer.
      const order =
        issuedAt - (kept.issuedAt ?? 0) ||
        (digest === kept.digest ? 0 : confirmedAt - (kept.confirmedAt ?? 0))
      if (order < 0) throw listFault('older', 'The list is older than the one that is kept.')
      this.#store.run(
        `UPDATE kept_lists SET issued_at = @issuedAt, expires_at = @expiresAt, ttl = @ttl, digest = @digest,
           summary = @summary, confirmed_at = max(coalesce(confirmed_at, 0), @confirmedAt), validators = '{}'
         WHERE id = @id`,
        {
          id,
          issuedAt,
          expiresAt,
          ttl: ttl && Math.floor(ttl),
          digest,
          summary,
          confirmedAt: Math.floor(confirmedAt),
        },
      )
      if (digest !== kept.digest) this.#store.run('REPLACE INTO kept_list_tokens VALUES (?, ?)', id, text)
      this.#store.afterCommit(() => this.#inflated.set(id, list))
    })
  }
}
