import type { Clock } from '../../shared/base/clock.ts'
import { notFound } from '../base/errors.ts'
import { ExpiringMap } from '../base/expiring-map.ts'
import { newId, newSecret } from '../base/random.ts'
import type { Formats } from '../credentials/formats.ts'
import type { Signer, Signers } from '../credentials/signers.ts'
import type { Signed } from '../credentials/unsigned.ts'
import type { Recorder } from '../store/journal.ts'
import type { Storage } from '../store/storage.ts'
import type { Store } from '../store/store.ts'
import { asBitstring, asToken, type ListForm, type Publication, TOKEN_TTL } from './publication.ts'
import { shuffledIndex } from './shuffle.ts'
import { STATUS, type StatusBits } from './token-status-list.ts'

const SUSPENSION_BITS = 2

const KEPT_TOKENS = 100

export interface StatusReference {
  idx: number
  uri: string
}

/** The shape of new lists. Existing lists keep theirs. */
export interface ListShape {
  statusBits?: StatusBits
  statusListSize?: number
}

interface OwnEntry {
  subject: string
  listId: string
  idx: number
}

interface ListRow {
  id: string
  signer_id: string
  bits: StatusBits
  size: number
  shuffle_key: string
  used: number
}

function listUri(signer: Signer, id: string): string {
  return `${signer.issuer}/status-lists/${id}`
}

/** The status lists that this kiosk publishes. Each has one signer: that of its credentials. */
export class OwnStatusLists {
  /** Sets entries through the journal, so that every kiosk learns of it. Passes journal their own status. */
  readonly mark: Recorder<{ entries: OwnEntry[]; status: number }>
  readonly #store: Store
  readonly #clock: Clock
  readonly #signers: Signers
  readonly #bits: StatusBits
  readonly #size: number
  readonly #formats: Formats
  readonly #early: Storage['journal']['early']
  /** The signed lists, by id and then by form. */
  readonly #tokens: ExpiringMap<Map<ListForm, Promise<Signed>>>

  constructor({ store, clock, journal }: Storage, signers: Signers, formats: Formats, shape: ListShape = {}) {
    this.#formats = formats
    this.#early = journal.early
    this.#store = store
    this.#clock = clock
    this.#signers = signers
    this.#bits = shape.statusBits ?? SUSPENSION_BITS
    this.#size = shape.statusListSize ?? 131_072
    this.#tokens = new ExpiringMap(clock, KEPT_TOKENS)
    this.mark = journal.define(
      'credential.status',
      ({ tenant, origin, body: { entries, status } }, stamp) => {
        for (const { subject, listId, idx } of entries) {
          const isLatest = store.run(
            `INSERT INTO credential_statuses VALUES (@listId, @idx, @tenant, @status, @stamp)
           ON CONFLICT DO UPDATE SET status = @status, stamp = @stamp WHERE @stamp > stamp`,
            { listId, idx, tenant, status, stamp },
          )
          if (isLatest) this.set(tenant, subject, status)
        }
        if (origin === journal.origin) return
        for (const subject of new Set(entries.map((entry) => entry.subject)))
          store.afterCommit(() => this.#markMissed(tenant, subject))
      },
    )
  }

  /** Another computer names only the copies that it knew of. Doors go by the journal, so the rest are added to it. */
  #markMissed(tenant: string, subject: string): void {
    const missed = this.#store.all<OwnEntry & { status: number }>(
      `SELECT subject, list_id AS listId, idx, own.status FROM status_entries AS own
       LEFT JOIN credential_statuses AS marked USING (list_id, idx)
       WHERE own.tenant = ? AND subject = ? AND own.status <> coalesce(marked.status, 0)`,
      tenant,
      subject,
    )
    const [first] = missed
    if (first)
      this.mark(tenant, { entries: missed.map(({ status, ...entry }) => entry), status: first.status })
  }

  /** Gives a new credential a valid entry, which `set` finds again by `subject`. */
  allocate(
    tenant: string,
    signer: Signer,
    { subject, mustSuspend }: { subject: string; mustSuspend?: boolean },
  ): StatusReference {
    return this.#store.transaction(() => {
      const list = this.#openList(
        tenant,
        signer,
        mustSuspend && this.#bits === 1 ? SUSPENSION_BITS : this.#bits,
      )
      const idx = shuffledIndex(list.shuffle_key, list.size, list.used)
      this.#store.run('UPDATE status_lists SET used = used + 1 WHERE id = ?', list.id)
      this.#store.run(
        'INSERT INTO status_entries VALUES (?, ?, ?, ?, ?)',
        tenant,
        subject,
        list.id,
        idx,
        STATUS.valid,
      )
      return { idx, uri: listUri(signer, list.id) }
    })
  }

  /** Returns the entries whose subject begins with `prefix`. */
  entriesUnder(tenant: string, prefix: string): (OwnEntry & { bits: StatusBits })[] {
    return this.#store.all(
      `SELECT subject, list_id AS listId, idx, bits FROM status_entries JOIN status_lists ON id = list_id
       WHERE status_entries.tenant = @tenant AND subject >= @prefix AND subject < @prefix || char(1114111)`,
      { tenant, prefix },
    )
  }

  /** Returns the status of a venue's credential other than a pass, whichever kiosk issued it. */
  statusAt(tenant: string, { uri, idx }: StatusReference): number {
    const listId = /\/status-lists\/([^/]+)(?:\/[^/]+)?$/.exec(uri)?.[1] ?? ''
    const sql = 'SELECT status, stamp FROM credential_statuses WHERE list_id = ? AND idx = ? AND tenant = ?'
    let latest = this.#store.get<{ status: number; stamp: string }>(sql, listId, idx, tenant)
    for (const { body, stamp } of this.#early.of<{ entries: OwnEntry[]; status: number }>(
      tenant,
      'credential.status',
    ))
      if (
        stamp > (latest?.stamp ?? '') &&
        body.entries.some((one) => one.listId === listId && one.idx === idx)
      )
        latest = { status: body.status, stamp }
    return latest?.status ?? STATUS.valid
  }

  /** The list that the default key's next credential goes on. */
  async currentToken(tenant: string): Promise<Signed> {
    const signer = await this.#signers.current(tenant, 'credentials')
    return this.token(tenant, this.#openList(tenant, signer, this.#bits).id)
  }

  /** The lists under today's address, newest first. The next credential's list is among them. */
  async addresses(tenant: string): Promise<string[]> {
    const signer = await this.#signers.current(tenant, 'credentials')
    this.#openList(tenant, signer, this.#bits)
    const sql = `SELECT list.id FROM status_lists AS list JOIN signers ON signers.id = signer_id
      WHERE list.tenant = ? AND issuer = ? ORDER BY list.rowid DESC`
    return this.#store.all<{ id: string }>(sql, tenant, signer.issuer).map(({ id }) => listUri(signer, id))
  }

  set(tenant: string, subject: string, status: number): void {
    this.#store.transaction(() => {
      const changed = this.#store.all<{ list_id: string }>(
        'UPDATE status_entries SET status = ? WHERE tenant = ? AND subject = ? RETURNING list_id',
        status,
        tenant,
        subject,
      )
      this.#store.afterCommit(() => changed.forEach((entry) => void this.#tokens.take(entry.list_id)))
    })
  }

  token(tenant: string, id: string, form: ListForm = 'token'): Promise<Signed> {
    const list = this.#store.get<ListRow>(
      'SELECT * FROM status_lists WHERE id = ? AND tenant = ?',
      id,
      tenant,
    )
    if (!list) throw notFound('status list')
    let forms = this.#tokens.get(id)
    if (!forms) this.#tokens.set(id, (forms = new Map()), this.#clock() + TOKEN_TTL)
    const token = forms.get(form) ?? this.#sign(tenant, list, form)
    forms.set(form, token)
    token.catch(() => forms.delete(form))
    return token
  }

  #openList(tenant: string, signer: Signer, bits: StatusBits): ListRow {
    const sql = 'SELECT * FROM status_lists WHERE signer_id = ? AND bits = ? AND size = ? AND used < size'
    return this.#store.get<ListRow>(sql, signer.id, bits, this.#size) ?? this.#startList(tenant, signer, bits)
  }

  #startList(tenant: string, signer: Signer, bits: StatusBits): ListRow {
    const list: ListRow = {
      id: newId(),
      signer_id: signer.id,
      bits,
      size: this.#size,
      shuffle_key: newSecret(),
      used: 0,
    }
    this.#store.run(
      'INSERT INTO status_lists VALUES (@id, @tenant, @signer_id, @bits, @size, @shuffle_key, @used)',
      {
        ...list,
        tenant,
      },
    )
    return list
  }

  #sign(tenant: string, { id, bits, size, signer_id }: ListRow, form: ListForm): Promise<Signed> {
    const sql = 'SELECT idx, status FROM status_entries WHERE list_id = ? AND status <> 0'
    const marked = this.#store.all<Publication['marked'][number]>(sql, id)
    const signer = this.#signers.get(signer_id)
    const publication = { signer, uri: listUri(signer, id), bits, size, marked, now: this.#clock() }
    return form === 'token' || form === 'cwt'
      ? asToken(publication, form)
      : asBitstring(this.#formats, tenant, form, publication)
  }
}
