import { type Clock, MINUTE } from '../../../shared/base/clock.ts'
import { sha256 } from '../../base/digest.ts'
import { Signal } from '../../base/signal.ts'
import type { Storage } from '../../store/storage.ts'
import type { Store } from '../../store/store.ts'
import { listFault } from './list-token.ts'

export const MAX_TOKEN_BYTES = 16 * 2 ** 20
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
  last_error AS lastError FROM kept_lists WHERE kind = ?`

/** Every kiosk derives the same id for a list. */
export function listId({ tenant, issuerId, uri }: ListName): string {
  return sha256(JSON.stringify([tenant, issuerId, uri])).slice(0, 22)
}

export function refuseFuture(issuedAt: number, now: number): void {
  if (issuedAt > now + ISSUER_SKEW)
    throw listFault('from_the_future', "The list is dated in the future. Check this computer's clock.")
}

/** A list whose signature has been checked. */
interface Copy extends Pick<ListRow, 'expiresAt' | 'ttl' | 'summary'> {
  text: string
  digest: string
  issuedAt: number
  confirmedAt: number
  /** JSON of what it says, for a kind that is too slow to read again at each start. */
  reading?: string
  /** Below zero if it is older than the kept copy, for a kind that numbers its issues. Otherwise dates decide. */
  order?: number
}

/** The last good copies of one kind of signed list. `ListSync` fetches them, and `ListSharing` hands them on. */
export abstract class KeptCopies {
  /** Emits when a list that has never been fetched is named. */
  readonly added = new Signal()
  readonly kind: string
  /** For the Accept header. */
  abstract readonly mediaTypes: string
  abstract readonly maxBytes: number
  protected readonly store: Store
  protected readonly clock: Clock

  constructor({ store, clock }: Storage, kind: string) {
    this.store = store
    this.clock = clock
    this.kind = kind
  }

  /** A download in the form in which it is kept and handed on. */
  abstract textOf(body: Buffer): string

  /** Verifies a list and keeps it. A fault is an ApiError, and leaves the last good one as it is. */
  abstract accept(
    name: ListName,
    text: string,
    confirmedAt: number,
    handedOn?: { expiresAt: number },
  ): Promise<void>

  /** Where it is fetched from. A list that comes only as a file has no address. */
  addressOf({ uri }: ListName): string | undefined {
    return uri
  }

  keep(name: ListName): void {
    const id = listId(name)
    if (this.find(id)) return
    this.store.run(
      `INSERT INTO kept_lists (id, tenant, issuer_id, uri, next_sync_at, kind)
       SELECT @id, @tenant, @issuerId, @uri, @now, @kind
       WHERE (SELECT count(*) FROM kept_lists WHERE tenant = @tenant AND issuer_id = @issuerId AND kind = @kind)
         < ${LISTS_AN_ISSUER}`,
      {
        id,
        tenant: name.tenant,
        issuerId: name.issuerId,
        uri: name.uri,
        now: Math.floor(this.clock()),
        kind: this.kind,
      },
    )
    this.store.afterCommit(() => this.added.emit())
  }

  drop(id: string): void {
    this.store.run('DELETE FROM kept_lists WHERE id = ?', id)
  }

  find(id: string): ListRow | undefined {
    return this.store.get(`${SELECT} AND id = ?`, this.kind, id)
  }

  all(tenant: string): ListRow[] {
    return this.store.all(`${SELECT} AND tenant = ? ORDER BY issuer_id, uri`, this.kind, tenant)
  }

  ofEveryTenant(): ListRow[] {
    return this.store.all(SELECT, this.kind)
  }

  hasAny(): boolean {
    return this.store.get('SELECT 1 FROM kept_lists WHERE kind = ? LIMIT 1', this.kind) !== undefined
  }

  /** Records that another kiosk found the kept token to be the issuer's latest at that time. */
  confirm(id: string, at: number): void {
    this.store.run('UPDATE kept_lists SET confirmed_at = max(confirmed_at, ?) WHERE id = ?', at, id)
  }

  /** Forgets why the list failed, once an admin has mended that, and waits for its usual turn. */
  settle(id: string): void {
    const sql = 'UPDATE kept_lists SET failures = 0, last_error = NULL, next_sync_at = ? + ttl WHERE id = ?'
    this.store.run(sql, Math.floor(this.clock()), id)
  }

  tokenPiece(id: string, from: number, length: number): string | undefined {
    const sql = 'SELECT substr(token, ?, ?) AS piece FROM kept_list_tokens WHERE id = ?'
    return this.store.get<{ piece: string }>(sql, from + 1, length, id)?.piece
  }

  due(): ListRow[] {
    return this.store.all(`${SELECT} AND next_sync_at <= ? ORDER BY next_sync_at`, this.kind, this.clock())
  }

  token(id: string): string | undefined {
    return this.store.get<{ token: string }>('SELECT token FROM kept_list_tokens WHERE id = ?', id)?.token
  }

  protected readingOf(id: string): unknown {
    const sql = 'SELECT reading FROM kept_list_tokens WHERE id = ?'
    return JSON.parse(this.store.get<{ reading: string | null }>(sql, id)?.reading ?? 'null') ?? undefined
  }

  /** Refuses a copy that is older than the kept one. */
  protected replace(name: ListName, copy: Copy, onKept: () => void): void {
    const { text, digest, issuedAt, expiresAt, ttl, summary, confirmedAt, reading = null } = copy
    const id = listId(name)
    this.store.transaction(() => {
      this.keep(name)
      const kept = this.find(id)
      if (!kept) throw listFault('too_many_lists', `This issuer has ${LISTS_AN_ISSUER} lists already.`)
      // Dates count whole seconds, so of two in one second the one seen later is the newer.
      const order =
        copy.order ||
        issuedAt - (kept.issuedAt ?? 0) ||
        (digest === kept.digest ? 0 : confirmedAt - (kept.confirmedAt ?? 0))
      if (order < 0) throw listFault('older', 'The list is older than the one that is kept.')
      this.store.run(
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
      if (digest !== kept.digest || reading)
        this.store.run('REPLACE INTO kept_list_tokens VALUES (?, ?, ?)', id, text, reading)
      this.store.afterCommit(onKept)
    })
  }
}
