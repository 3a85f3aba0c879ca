import type { Clock } from '../../shared/base/clock.ts'
import type { PassAtEvent } from '../../shared/door/passages.ts'
import { HOST_NEWS_MS, readHost } from '../../shared/hosts/hosts.ts'
import { Signal } from '../base/signal.ts'
import { nameKeys } from '../passes/name-keys.ts'
import { ORIGIN_IN_SQL, originOf, type Recorder } from '../store/journal.ts'
import type { Storage } from '../store/storage.ts'
import type { Store } from '../store/store.ts'

const MAX_SHOWN = 50

interface Arrival extends PassAtEvent {
  /** The verdict's id. */
  id: string
  lockId: string
  at: number
}

export interface Notice extends Arrival {
  tenant: string
  host: string
  /** The one that admitted the guest. */
  computer: string
}

/** `claimed`: a computer with a mail server has taken the mail on. */
export type Mark = 'claimed' | 'mailed' | 'refused' | 'seen'

/** An entry that staff took back is no arrival. */
const STANDING = `SELECT id, tenant, event_id AS eventId, pass_id AS passId, lock_id AS lockId, at, host,
  ${ORIGIN_IN_SQL} AS computer FROM host_notices AS notice WHERE NOT EXISTS (SELECT 1 FROM undone_verdicts WHERE id = notice.id)`

/** The arrivals that hosts are told of, and what became of each. */
export class Notices {
  /** Emits any computer's notice, once it is on disk here. */
  readonly added = new Signal<Notice>()
  readonly #store: Store
  readonly #clock: Clock
  readonly #add: Recorder<Arrival, string>
  readonly #mark: Recorder<{ id: string; mark: Mark; at: number }>

  constructor({ store, journal, clock }: Storage) {
    this.#store = store
    this.#clock = clock
    this.#add = journal.define('host.guest-arrived', ({ tenant, body, personal }, stamp) => {
      if (!personal) return
      const notice = { ...body, tenant, host: personal.data }
      store.run(
        `INSERT OR IGNORE INTO host_notices
         VALUES (@id, @tenant, @eventId, @passId, @lockId, @at, @host, @nameKey, @stamp)`,
        { ...notice, nameKey: nameKeys(readHost(notice.host).name)[0] ?? null, stamp },
      )
      store.afterCommit(() => this.added.emit({ ...notice, computer: originOf(stamp) }))
    })
    this.#mark = journal.define('host.notice-marked', ({ body }, stamp) => {
      store.run(
        `INSERT INTO host_notice_marks VALUES (@id, @mark, @at, @stamp)
         ON CONFLICT DO UPDATE SET at = @at, stamp = @stamp WHERE @stamp < stamp`,
        { ...body, stamp },
      )
    })
    journal.erasing.listen((subject) => store.run('DELETE FROM host_notices WHERE pass_id = ?', subject))
  }

  add({ tenant, host, ...arrival }: Omit<Notice, 'computer'>): void {
    this.#add(tenant, arrival, { subject: arrival.passId, data: host })
  }

  mark({ tenant, id }: Notice, mark: Mark): void {
    if (!this.markOn(id, mark)) this.#mark(tenant, { id, mark, at: this.#clock() })
  }

  markOn(id: string, mark: Mark): { at: number; computer: string } | undefined {
    const sql = 'SELECT at, stamp FROM host_notice_marks WHERE id = ? AND mark = ?'
    const row = this.#store.get<{ at: number; stamp: string }>(sql, id, mark)
    return row && { at: row.at, computer: originOf(row.stamp) }
  }

  find(tenant: string, id: string): Notice | undefined {
    return this.#store.get(`${STANDING} AND id = ? AND tenant = ?`, id, tenant)
  }

  /** Oldest first. There are several if computers that were apart each saw a first arrival. */
  of({ eventId, passId }: PassAtEvent): Notice[] {
    return this.#store.all(`${STANDING} AND pass_id = ? AND event_id = ? ORDER BY stamp`, passId, eventId)
  }

  /** The first time that any of a guest's notices got the mark. */
  markedAt(guest: PassAtEvent, mark: Mark): number | undefined {
    return this.of(guest).flatMap(({ id }) => this.markOn(id, mark)?.at ?? [])[0]
  }

  isNews({ at }: Notice): boolean {
    return this.#clock() - at < HOST_NEWS_MS
  }

  /** Newest first, one for each guest. */
  unseenBy(tenant: string, name: string): Notice[] {
    return this.#store
      .all<Notice>(
        `${STANDING} AND tenant = ? AND name_key IN (SELECT value FROM json_each(?)) AND at > ?
           AND NOT EXISTS (SELECT 1 FROM host_notice_marks WHERE id = notice.id AND mark = 'seen')
         ORDER BY at DESC LIMIT ?`,
        tenant,
        JSON.stringify(nameKeys(name)),
        this.#clock() - HOST_NEWS_MS,
        MAX_SHOWN,
      )
      .filter((notice) => this.of(notice)[0]?.id === notice.id && !this.markedAt(notice, 'seen'))
  }
}
