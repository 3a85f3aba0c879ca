import type { Clock } from '../../shared/base/clock.ts'
import { newId } from '../base/random.ts'
import { Signal } from '../base/signal.ts'
import type { Store } from './store.ts'

export type JobState = 'waiting' | 'sent' | 'failed'

/** The jobs that go to one server. They are sent one at a time, and wait together while it is away. */
export interface Lane {
  tenant: string
  destination: string
}

export interface Job extends Lane {
  id: string
  /** The id of what is to be sent. The message is made from it at each attempt. */
  subject: string
  state: JobState
  attempts: number
  /** This is a code. The other server's message is never stored, because it may quote a guest. */
  reason: string | null
  dueAt: number
  changedAt: number
}

const SELECT = `SELECT id, tenant, destination, subject, state, attempts, reason, due_at AS dueAt,
  changed_at AS changedAt FROM outbox`

/** The stored jobs of one kind. Every change joins the caller's transaction. */
export class OutboxJobs {
  readonly becameDue = new Signal()
  readonly #store: Store
  readonly #clock: Clock
  readonly #kind: string

  constructor({ store, clock }: { store: Store; clock: Clock }, kind: string) {
    this.#store = store
    this.#clock = clock
    this.#kind = kind
  }

  /** An urgent job goes before all others of its lane. */
  add({ tenant, destination }: Lane, subject: string, { urgent = false } = {}): void {
    const now = this.#clock()
    this.#store.run(
      `INSERT INTO outbox (id, kind, tenant, destination, subject, due_at, changed_at)
       VALUES (@id, @kind, @tenant, @destination, @subject, @dueAt, @now)`,
      { id: newId(), kind: this.#kind, tenant, destination, subject, now, dueAt: urgent ? 0 : now },
    )
    this.#announce()
  }

  /** Makes a waiting or failed job due now. False if there is no such job. */
  retry(tenant: string, id: string, { urgent = false } = {}): boolean {
    const now = this.#clock()
    const changed = this.#store.run(
      `UPDATE outbox SET state = 'waiting', attempts = 0, reason = NULL, due_at = @dueAt, changed_at = @now
       WHERE id = @id AND kind = @kind AND tenant = @tenant AND state != 'sent'`,
      { id, kind: this.#kind, tenant, now, dueAt: urgent ? 0 : now },
    )
    this.#announce()
    return changed > 0
  }

  recordAttempt(id: string, { state, reason, dueAt }: Pick<Job, 'state' | 'reason' | 'dueAt'>): void {
    this.#store.run(
      `UPDATE outbox SET state = @state, reason = @reason, due_at = @dueAt, changed_at = @now,
         attempts = attempts + 1 WHERE id = @id`,
      { id, state, reason, dueAt, now: this.#clock() },
    )
  }

  /** Ends a subject's unsent jobs without another attempt. */
  cancel(tenant: string, subject: string, reason: string): void {
    this.#store.run(
      `UPDATE outbox INDEXED BY outbox_by_subject SET state = 'failed', reason = @reason, changed_at = @now
       WHERE subject = @subject AND kind = @kind AND tenant = @tenant AND state != 'sent'`,
      { subject, kind: this.#kind, tenant, reason, now: this.#clock() },
    )
  }

  removeAll(tenant: string): void {
    this.#store.run('DELETE FROM outbox WHERE kind = ? AND tenant = ?', this.#kind, tenant)
  }

  latestAbout(tenant: string, subject: string): Job | undefined {
    return this.#store.get(
      `${SELECT} WHERE subject = ? AND kind = ? AND tenant = ? ORDER BY rowid DESC LIMIT 1`,
      subject,
      this.#kind,
      tenant,
    )
  }

  /** Lists jobs, most recently changed first. */
  list(tenant: string, state: JobState, limit: number): Job[] {
    const sql = `${SELECT} WHERE kind = ? AND tenant = ? AND state = ? ORDER BY changed_at DESC LIMIT ?`
    return this.#store.all(sql, this.#kind, tenant, state, limit)
  }

  counts(tenant: string): Record<JobState, number> {
    const counts = { waiting: 0, sent: 0, failed: 0 }
    const sql = 'SELECT state, count(*) AS count FROM outbox WHERE kind = ? AND tenant = ? GROUP BY state'
    for (const row of this.#store.all<{ state: JobState; count: number }>(sql, this.#kind, tenant)) {
      counts[row.state] = row.count
    }
    return counts
  }

  waitingLanes(): Lane[] {
    // This takes two seeks for each lane, whereas DISTINCT would read every waiting job.
    const first = `SELECT tenant, destination FROM outbox INDEXED BY outbox_due WHERE kind = ? AND state = 'waiting'`
    const order = 'ORDER BY tenant, destination LIMIT 1'
    const after = ({ tenant, destination }: Lane): Lane | undefined =>
      this.#store.get<Lane>(
        `${first} AND tenant = ? AND destination > ? ${order}`,
        this.#kind,
        tenant,
        destination,
      ) ?? this.#store.get<Lane>(`${first} AND tenant > ? ${order}`, this.#kind, tenant)
    const lanes: Lane[] = []
    for (let lane = after({ tenant: '', destination: '' }); lane; lane = after(lane)) lanes.push(lane)
    return lanes
  }

  nextDue({ tenant, destination }: Lane, except: string[] = []): Job | undefined {
    return this.#store.get(
      `${SELECT} INDEXED BY outbox_due WHERE kind = ? AND tenant = ? AND destination = ? AND state = 'waiting'
       AND due_at <= ? AND id NOT IN (SELECT value FROM json_each(?)) ORDER BY due_at LIMIT 1`,
      this.#kind,
      tenant,
      destination,
      this.#clock(),
      JSON.stringify(except),
    )
  }

  /** Deletes up to `limit` jobs that finished before a time, and returns how many. */
  prune(before: number, limit: number): number {
    return this.#store.run(
      `DELETE FROM outbox WHERE rowid IN
         (SELECT rowid FROM outbox WHERE kind = ? AND state != 'waiting' AND changed_at < ? LIMIT ?)`,
      this.#kind,
      before,
      limit,
    )
  }

  #announce(): void {
    this.#store.afterCommit(() => this.becameDue.emit())
  }
}
