import { type Clock, DAY, MINUTE, toSeconds } from '../base/clock.ts'
import { notFound } from '../base/errors.ts'
import { ExpiringMap } from '../base/expiring-map.ts'
import { newId, newSecret } from '../base/random.ts'
import { signAs, type Signer, type Signers } from '../credentials/signers.ts'
import { backdated } from '../credentials/times.ts'
import type { Storage } from '../store/storage.ts'
import type { Store } from '../store/store.ts'
import { shuffledIndex } from './shuffle.ts'
import { STATUS, type StatusBits, TokenStatusList } from './token-status-list.ts'

const BITS = 2
const DEFAULT_LIST_SIZE = 131_072
const TOKEN_TTL = MINUTE
const TOKEN_LIFETIME = DAY
const KEPT_TOKENS = 100

export interface StatusReference {
  idx: number
  uri: string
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
  readonly #store: Store
  readonly #clock: Clock
  readonly #signers: Signers
  readonly #listSize: number
  readonly #tokens: ExpiringMap<Promise<string>>

  constructor({ store, clock }: Storage, signers: Signers, listSize = DEFAULT_LIST_SIZE) {
    this.#store = store
    this.#clock = clock
    this.#signers = signers
    this.#listSize = listSize
    this.#tokens = new ExpiringMap(clock, KEPT_TOKENS)
  }

  /** Gives a new credential a valid entry, which `set` finds again by `subject`. */
  allocate(tenant: string, signer: Signer, subject: string): StatusReference {
    return this.#store.transaction(() => {
      const list =
        this.#store.get<ListRow>(
          'SELECT * FROM status_lists WHERE signer_id = ? AND used < size',
          signer.id,
        ) ?? this.#startList(tenant, signer)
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

  token(tenant: string, id: string): Promise<string> {
    const list = this.#store.get<ListRow>(
      'SELECT * FROM status_lists WHERE id = ? AND tenant = ?',
      id,
      tenant,
    )
    if (!list) throw notFound('status list')
    let token = this.#tokens.get(id)
    if (!token) this.#tokens.set(id, (token = this.#sign(list)), this.#clock() + TOKEN_TTL)
    return token
  }

  #startList(tenant: string, signer: Signer): ListRow {
    const list: ListRow = {
      id: newId(),
      signer_id: signer.id,
      bits: BITS,
      size: this.#listSize,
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

  async #sign(row: ListRow): Promise<string> {
    const list = TokenStatusList.empty(row.bits, row.size)
    const entries = this.#store.all<{ idx: number; status: number }>(
      'SELECT idx, status FROM status_entries WHERE list_id = ? AND status <> 0',
      row.id,
    )
    for (const { idx, status } of entries) list.set(idx, status)
    const signer = this.#signers.get(row.signer_id)
    const now = this.#clock()
    return signAs(signer, 'statuslist+jwt', {
      iss: signer.issuer,
      sub: listUri(signer, row.id),
      iat: backdated(now),
      exp: toSeconds(now + TOKEN_LIFETIME),
      ttl: toSeconds(TOKEN_TTL),
      status_list: await list.encode(),
    })
  }
}
