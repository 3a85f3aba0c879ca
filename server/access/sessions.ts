import type { Principal, Session } from '../../shared/access/access.ts'
import type { SignedIn } from '../../shared/access/staff.ts'
import { type Clock, DAY, HOUR, toIso } from '../../shared/base/clock.ts'
import { hmac, sha256 } from '../base/digest.ts'
import { notFound } from '../base/errors.ts'
import { ExpiringMap } from '../base/expiring-map.ts'
import { newId, newSecret } from '../base/random.ts'
import { Signal } from '../base/signal.ts'
import type { Backlog } from '../store/backlog.ts'
import type { Recorder } from '../store/journal.ts'
import type { Storage } from '../store/storage.ts'
import type { Store } from '../store/store.ts'
import type { AccountKey, Accounts } from './accounts.ts'
import { browserKind } from './browser-kind.ts'

export const SESSION_LIFETIME: Record<Principal['kind'], number> = {
  client: DAY,
  staff: 18 * HOUR,
  device: 30 * DAY,
  kiosk: 400 * DAY,
  installer: DAY,
  visitor: HOUR,
}
/** The kiosk account of this computer's screen. It has one session, which each start replaces. */
export const OWN_SCREEN = 'own-screen'
const LINK_LIFETIME = 7 * DAY
const OPEN_LINKS = 100

interface Origin {
  userAgent?: string
  /** The token of the session that starts this one. */
  parentToken?: string
  /** The account that starts it, which has no session if it came with an API key. */
  madeBy?: string
}

/** What other kiosks may know of a session. */
export interface SessionSummary extends AccountKey {
  sessionId: string
  madeBy: string | null
  browser: string | null
  since: number
  expiresAt: number
}

interface Row extends SessionSummary {
  tokenHash: string
  seal: string
  parent: string | null
  seenAt: number
}

type Listed = SessionSummary & Partial<Row> & { kiosk?: string }

const SUMMARY = `tenant, kind, subject AS id, name, role, id AS sessionId, made_by AS madeBy, browser, since,
  expires_at AS expiresAt`
const ROWS = `SELECT ${SUMMARY}, token_hash AS tokenHash, seal, parent, seen_at AS seenAt FROM access_sessions`
const BY_TOKEN_HASH = `${ROWS} WHERE token_hash = ?`
/** One session in the table's shape, so that a condition on the table can be tried on it. */
const ONE_ROW =
  '(SELECT ? AS token_hash, ? AS id, ? AS tenant, ? AS kind, ? AS subject, ? AS parent, ? AS made_by)'

/** Bearer tokens, stored hashed, and the one-time links that lead to one. */
export class Sessions {
  /** Emits for every new session but an API client's, which may fetch a token for each call. */
  readonly opened = new Signal()
  readonly ended = new Signal()
  /** Ends an account's sessions on every kiosk, and unless `keepKiosks` those of the screens that it started. */
  readonly endEverywhere: Recorder<{ kind: 'staff' | 'client'; id: string; keepKiosks?: boolean }>
  readonly #store: Store
  readonly #clock: Clock
  readonly #accounts: Accounts
  readonly #links: ExpiringMap<AccountKey>
  /** By token hash, until `saveLastSeen`, so that a request costs no write. */
  readonly #seen = new Map<string, number>()
  /** By token hash: sessions that the disk has not taken yet. */
  readonly #unsaved = new Map<string, Row>()
  /** The account's secret that a cached row's seal has been found to match. */
  readonly #sealedWith = new WeakMap<Row, string>()

  constructor({ store, clock, journal }: Storage, accounts: Accounts) {
    this.#store = store
    this.#clock = clock
    this.#accounts = accounts
    this.#links = new ExpiringMap(clock, OPEN_LINKS)
    this.endEverywhere = journal.define('sessions.ended', ({ tenant, body: { kind, id, keepKiosks } }) => {
      if (kind === 'client') this.#endClient(tenant, id, { keepKiosks })
      else this.endAllOf(tenant, id, { keepKiosks })
    })
  }

  open(key: AccountKey, origin: Origin = {}): Session {
    const { session, row } = this.#make(key, origin)
    this.#save(row)
    return session
  }

  /** For a disk that cannot be written: the session is in memory until the backlog saves it. */
  openUnsaved(key: AccountKey, origin: Origin, backlog: Backlog): Session {
    const { session, row } = this.#make(key, origin)
    this.#unsaved.set(row.tokenHash, row)
    backlog.add(() => {
      if (!this.#unsaved.has(row.tokenHash)) return
      this.#store.afterCommit(() => this.#unsaved.delete(row.tokenHash))
      this.#save(row)
    })
    return session
  }

  isUnsaved(sessionId: string): boolean {
    return [...this.#unsaved.values()].some((row) => row.sessionId === sessionId)
  }

  endUnsavedOf(tenant: string, accountId: string): void {
    this.#endUnsaved('tenant = ? AND subject = ?', tenant, accountId)
  }

  principalOf(token: string): Principal | undefined {
    const row = this.#row(token)
    const account = row && this.#accounts.find(row)
    if (!account) return undefined
    if (this.#sealedWith.get(row) !== account.secret) {
      if (row.seal !== hmac(token, account.secret)) return undefined
      this.#sealedWith.set(row, account.secret)
    }
    this.#seen.set(row.tokenHash, this.#clock())
    return account.principal
  }

  find(token: string): Session | undefined {
    const row = this.#row(token)
    const principal = this.principalOf(token)
    return row && principal && { token, expiresAt: toIso(row.expiresAt), principal }
  }

  prune(): void {
    this.#store.run('DELETE FROM access_sessions WHERE expires_at <= ?', this.#clock())
  }

  saveLastSeen(): void {
    if (this.#seen.size === 0) return
    this.#store.transaction(() => {
      for (const [hash, at] of this.#seen)
        this.#store.run('UPDATE access_sessions SET seen_at = ? WHERE token_hash = ?', at, hash)
    })
    this.#seen.clear()
  }

  has(sessionId: string): boolean {
    return this.#store.get('SELECT 1 FROM access_sessions WHERE id = ?', sessionId) !== undefined
  }

  /** Lists every tenant's staff logins and paired devices, and the kiosk screens that those have started. */
  ofPeopleAndScreens(): SessionSummary[] {
    const sql = `SELECT ${SUMMARY} FROM access_sessions INDEXED BY access_sessions_by_kind
      WHERE expires_at > ? AND kind IN ('staff', 'device', 'kiosk') AND subject != ?`
    return this.#store.all(sql, this.#clock(), OWN_SCREEN)
  }

  /** Newest first, this kiosk's before those `elsewhere`. An API client is listed once, however many tokens it has. */
  list(tenant: string, askingToken: string, elsewhere: Listed[] = []): SignedIn[] {
    const sql = `${ROWS} WHERE expires_at > ? AND tenant = ? AND kind != 'installer' ORDER BY since`
    const now = this.#clock()
    const unsaved = [...this.#unsaved.values()].filter((row) => row.tenant === tenant && row.expiresAt > now)
    const rows: Listed[] = [...elsewhere.toReversed(), ...this.#store.all<Row>(sql, now, tenant), ...unsaved]
    const nameOf = (id: string): string | undefined =>
      this.#accounts.staff.find(tenant, id)?.name ?? rows.find((row) => row.id === id)?.name ?? undefined
    const askingHash = sha256(askingToken)
    const distinct = new Map(rows.map((row) => [row.kind === 'client' ? row.id : row.sessionId, row]))
    return [...distinct.values()].reverse().flatMap((row): SignedIn[] => {
      const account = this.#accounts.find(row)
      if (!account) return []
      const { kind, name } = account.principal
      return [
        {
          id: row.sessionId,
          accountId: row.id,
          kind,
          name,
          role: account.staffRole ?? (kind === 'kiosk' ? 'kiosk' : 'client'),
          ownScreen: row.id === OWN_SCREEN,
          startedBy: row.madeBy ? nameOf(row.madeBy) : undefined,
          browser: row.browser ?? undefined,
          since: toIso(row.since),
          lastSeen: toIso(this.#seen.get(row.tokenHash ?? '') ?? row.seenAt ?? row.since),
          kiosk: row.kiosk,
          current: row.tokenHash === askingHash,
        },
      ]
    })
  }

  /** Signs the holder out. A person's kiosk screens stay, since staff start one and walk away.
   * A visitor is signed out of the tenant `main` too. */
  close(token: string): void {
    const row = this.#row(token)
    if (row?.kind === 'device') this.endAllOf(row.tenant, row.id)
    else if (row?.kind === 'visitor') this.#end('id IN (?, ?)', row.sessionId, row.parent ?? '')
    else if (this.#unsaved.has(sha256(token))) this.#endUnsaved('token_hash = ?', sha256(token))
    else this.#end('token_hash = ?', sha256(token))
  }

  /** Ends someone else's session, with the kiosk screens that it started. */
  end(tenant: string, { id, kind, accountId }: Pick<SignedIn, 'id' | 'kind' | 'accountId'>): void {
    if (kind === 'client') this.#endClient(tenant, accountId)
    else this.#end('tenant = ? AND ? IN (id, parent)', tenant, id)
  }

  endAllOf(tenant: string, accountId: string, { keepKiosks = false } = {}): void {
    this.#end(`tenant = ? AND ? IN (subject${keepKiosks ? '' : ', made_by'})`, tenant, accountId)
  }

  /** A client chooses its id, so that may also be another kind of account's. */
  #endClient(tenant: string, id: string, { keepKiosks = false } = {}): void {
    this.#end(`tenant = ? AND kind = 'client' AND subject = ?`, tenant, id)
    if (!keepKiosks && !this.#accounts.staff.find(tenant, id))
      this.#end('tenant = ? AND made_by = ?', tenant, id)
  }

  endTenant(tenant: string): void {
    this.#end('tenant = ?', tenant)
  }

  newLink(key: AccountKey): string {
    const token = newSecret()
    this.#links.set(token, key, this.#clock() + LINK_LIFETIME)
    return token
  }

  openByLink(token: string, origin?: Origin): Session | undefined {
    const key = this.#links.take(token)
    return key && this.open(key, origin)
  }

  #make(key: AccountKey, { userAgent, parentToken, madeBy }: Origin): { session: Session; row: Row } {
    const account = this.#accounts.find(key)
    if (!account) throw notFound('account')
    const token = newSecret(32)
    const now = this.#clock()
    const row: Row = {
      tenant: key.tenant,
      kind: key.kind,
      id: key.id,
      name: key.name,
      role: key.role,
      tokenHash: sha256(token),
      seal: hmac(token, account.secret),
      sessionId: newId(),
      parent: (parentToken ? this.#row(parentToken)?.sessionId : undefined) ?? null,
      madeBy: madeBy ?? null,
      browser: browserKind(userAgent) ?? null,
      since: now,
      seenAt: now,
      expiresAt: now + SESSION_LIFETIME[key.kind],
    }
    return { row, session: { token, expiresAt: toIso(row.expiresAt), principal: account.principal } }
  }

  #save(row: Row): void {
    this.#store.transaction(() => {
      this.prune()
      if (row.kind === 'kiosk' && row.id === OWN_SCREEN) this.endAllOf(row.tenant, OWN_SCREEN)
      this.#store.run(
        `INSERT INTO access_sessions VALUES (@tokenHash, @tenant, @kind, @id, @seal, @expiresAt,
           @sessionId, @name, @role, @parent, @madeBy, @browser, @since, @seenAt)`,
        { ...row, name: row.name ?? null, role: row.role ?? null },
      )
      if (row.kind !== 'client') this.#store.afterCommit(() => this.opened.emit())
    })
  }

  #row(token: string): Row | undefined {
    const hash = sha256(token)
    const row = this.#unsaved.get(hash) ?? this.#store.getCached<Row>(BY_TOKEN_HASH, hash)
    return row && row.expiresAt > this.#clock() ? row : undefined
  }

  #endUnsaved(condition: string, ...parameters: string[]): void {
    const before = this.#unsaved.size
    for (const { tokenHash, sessionId, tenant, kind, id, parent, madeBy } of this.#unsaved.values()) {
      const columns = [tokenHash, sessionId, tenant, kind, id, parent, madeBy]
      if (this.#store.get(`SELECT 1 FROM ${ONE_ROW} WHERE ${condition}`, ...columns, ...parameters))
        this.#unsaved.delete(tokenHash)
    }
    // Not after the commit, which may never come.
    if (this.#unsaved.size < before) queueMicrotask(() => this.ended.emit())
  }

  #end(condition: string, ...parameters: string[]): void {
    this.#endUnsaved(condition, ...parameters)
    this.#store.run(`DELETE FROM access_sessions WHERE ${condition}`, ...parameters)
    this.#store.run(
      `DELETE FROM access_sessions WHERE kind = 'visitor' AND parent NOT IN (SELECT id FROM access_sessions)`,
    )
    this.#store.afterCommit(() => this.ended.emit())
  }
}
