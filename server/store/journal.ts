import { type Clock, SECOND } from '../../shared/base/clock.ts'
import { newId, newSecret } from '../base/random.ts'
import { Signal } from '../base/signal.ts'
import { EarlyEntries } from './early-entries.ts'
import { LocalSetting } from './local-setting.ts'
import { isStorageFault, type Store } from './store.ts'
import { SealedJson } from './vault/sealed-json.ts'
import type { Vault } from './vault/vault.ts'

/** Personal data is kept beside its entry, under the id of whom it is about, so that it can be erased. */
export interface Personal<Data> {
  subject: string
  data: Data
  /** The journal sets this. */
  salt?: string
}

export interface Entry<Body = unknown, Data = unknown> {
  origin: string
  seq: number
  /** A hybrid logical clock in microseconds: later than all that its origin had seen, whatever the clocks say. */
  hlc: number
  tenant: string
  type: string
  body: Body
  personal?: Personal<Data>
}

/** Adds an entry to the tables. The result must not depend on the order in which entries arrive. */
export type Projector<Body, Data> = (entry: Entry<Body, Data>, stamp: string) => void
export type Recorder<Body, Data = never> = (tenant: string, body: Body, personal?: Personal<Data>) => void

type Row = Omit<Entry<string>, 'personal'> & { subject: string | null; data: string | null; salt: string }

const HLC_DIGITS = 14
/** The hybrid clock follows no clock past this time. That leaves 55 years of microseconds that a number holds exactly. */
const LAST_CLOCK_TIME = Date.UTC(2200, 0)

const timer = (): number => Math.floor(performance.now() * 1000)

/** Text that sorts all entries of all computers in one order. */
function stampOf({ hlc, origin }: Entry): string {
  return hlc.toString(16).padStart(HLC_DIGITS, '0') + origin
}

export function originOf(stamp: string): string {
  return stamp.slice(HLC_DIGITS)
}

export function hlcOf(stamp: string): number {
  return parseInt(stamp.slice(0, HLC_DIGITS), 16)
}

/** Does what `originOf` does, in SQL, for the column `stamp`. */
export const ORIGIN_IN_SQL = `substr(stamp, ${HLC_DIGITS + 1})`

/** Every change that another computer must learn, written in the same transaction as the tables that it changes. */
export class Journal {
  readonly origin: string
  /** How bodies, and the records made of them, are stored. */
  readonly json: SealedJson
  readonly early: EarlyEntries
  /** Emits a subject inside the transaction that erases it. Whoever keeps a copy of its data clears that. */
  readonly erasing = new Signal<string>()
  /** Emits inside the transaction that writes an entry of this computer's own. */
  readonly written = new Signal<Entry>()
  /** Emits another computer's entry that could not be applied. It is kept, passed on, and tried again at each start. */
  readonly setAside = new Signal<Entry>()
  /** Emits inside a merge's transaction after its last entry, for work that is done once for all of them. */
  readonly finishingMerge = new Signal()
  readonly #erase: Recorder<{ subjects: string[] }>
  readonly #store: Store
  readonly #clock: Clock
  readonly #projectors = new Map<string, Projector<unknown, unknown>>()
  readonly #foreignHlc: LocalSetting<number>
  /** This is saved only when an entry's hybrid time differs from the clock's time. */
  readonly #ownTime: LocalSetting<{ hlc: number; at: number }>
  #hlc = 0
  /** The hybrid time minus the process's timer. It keeps hybrid time moving on a computer whose clock is behind. */
  #lead = -Infinity
  #isMerging = false
  /** If set, each entry is applied in its own savepoint so that it can fail alone. That is slower. */
  #isCareful = false

  /** Caches the last number given out. It is read again if the store has rolled back since. */
  #last?: { seq: number; rollbacks: number }

  constructor(store: Store, clock: Clock, vault?: Vault) {
    this.json = new SealedJson(vault)
    this.#store = store
    this.#clock = clock
    this.early = new EarlyEntries(store, stampOf)
    const kioskId = new LocalSetting<string>(store, 'kiosk-id')
    this.origin = kioskId.get() ?? kioskId.set(newId())
    this.#foreignHlc = new LocalSetting(store, 'foreign-hlc')
    this.#ownTime = new LocalSetting(store, 'own-time')
    this.observe(Math.max(this.#head().hlc, this.#foreignHlc.get() ?? 0))
    this.#erase = this.define('personal.erased', ({ body: { subjects } }) => {
      for (const subject of subjects) {
        store.run('INSERT OR IGNORE INTO erased_subjects VALUES (?)', subject)
        store.run('DELETE FROM journal_personal WHERE subject = ?', subject)
        this.erasing.emit(subject)
      }
    })
  }

  /** Removes the subjects' personal data for good: any that arrives later is dropped too. Their entries stay. */
  erase(tenant: string, subjects: string[]): void {
    this.#erase(tenant, { subjects })
  }

  isErased(subject: string): boolean {
    return this.#store.get('SELECT 1 FROM erased_subjects WHERE subject = ?', subject) !== undefined
  }

  /**
   * Returns when this computer last wrote, by its own clock. The hybrid clock follows whichever computer is
   * furthest ahead.
   */
  latestOwnTime(): number {
    const { hlc } = this.#head()
    const noted = this.#ownTime.get()
    return noted?.hlc === hlc ? noted.at : hlc / 1000
  }

  get isMerging(): boolean {
    return this.#isMerging
  }

  /** The hybrid time that an entry would get now. */
  nextHlc(now = this.#clock()): number {
    return Math.max(this.#hlc + 1, this.#lead + timer(), Math.floor(Math.min(now, LAST_CLOCK_TIME) * 1000))
  }

  /** The number of this computer's last entry. */
  ownSeq(): number {
    return (this.#last?.rollbacks === this.#store.rollbacks ? this.#last : this.#head()).seq
  }

  /** Every type of entry that has been named. */
  get types(): string[] {
    return [...this.#projectors.keys()]
  }

  get hlc(): number {
    return this.#hlc
  }

  /** Advances the hybrid clock, so that later entries sort after this time from another computer. */
  observe(hlc: number): void {
    if (!Number.isSafeInteger(hlc)) return
    this.#hlc = Math.max(this.#hlc, hlc)
    this.#lead = Math.max(this.#lead, hlc - timer())
  }

  /** Names a type of entry, and returns the function that writes one. */
  define<Body, Data = never>(type: string, project: Projector<Body, Data>): Recorder<Body, Data> {
    this.#projectors.set(type, project as Projector<unknown, unknown>)
    return (tenant, body, personal) => {
      this.#store.transaction(() => {
        const at = this.#clock()
        this.observe(this.nextHlc(at))
        if (Math.abs(this.#hlc / 1000 - at) > 10 * SECOND) this.#ownTime.set({ hlc: this.#hlc, at })
        const entry = {
          origin: this.origin,
          seq: this.#nextSeq(),
          hlc: this.#hlc,
          tenant,
          type,
          body,
          personal: personal && { ...personal, salt: newSecret(12) },
        }
        this.#add(entry)
        this.written.emit(entry)
      })
    }
  }

  /** Writes an entry for a caller that has only the name of its type. */
  write(type: string, tenant: string, body: unknown): void {
    const project = this.#projectors.get(type)
    if (project) this.define(type, project)(tenant, body)
  }

  bytesOf(origin: string, first: number, last: number): number {
    const sql = `SELECT total(octet_length(body)) + total(octet_length(data)) AS bytes
      FROM journal LEFT JOIN journal_personal USING (origin, seq) WHERE origin = ? AND seq BETWEEN ? AND ?`
    return this.#store.get<{ bytes: number }>(sql, origin, first, last)?.bytes ?? 0
  }

  read(origin: string, afterSeq: number, limit: number): Entry[] {
    return this.#store
      .all<Row>(
        `SELECT * FROM journal LEFT JOIN journal_personal USING (origin, seq)
         WHERE origin = ? AND seq > ? ORDER BY seq LIMIT ?`,
        origin,
        afterSeq,
        limit,
      )
      .map(({ subject, data, salt, body, ...entry }) => ({
        ...entry,
        body: this.json.parse(body),
        personal: subject && data ? { subject, data: JSON.parse(data) as unknown, salt } : undefined,
      }))
  }

  /** Takes in other computers' entries, in any order. One that is already here is passed over. */
  merge(entries: Entry[]): void {
    this.merging(() => {
      for (const entry of entries) {
        if (this.#store.get('SELECT 1 FROM journal WHERE origin = ? AND seq = ?', entry.origin, entry.seq))
          continue
        this.observe(entry.hlc)
        this.#add(entry)
        this.early.drop(entry)
        if (entry.origin === this.origin) this.#last = undefined
      }
    })
  }

  /** Several merges in one transaction. If an entry fails, the work is undone and run once more, without that one. */
  merging<Result>(work: () => Result): Result {
    if (this.#isMerging) return work()
    if (this.#store.isInTransaction) return this.#merging(work, true)
    const { rollbacks } = this.#store
    try {
      return this.#merging(work, false)
    } catch (error) {
      if (isStorageFault(error) || rollbacks === this.#store.rollbacks) throw error
      return this.#merging(work, true)
    }
  }

  /** Returns an entry's hybrid time, which tells apart two entries that were given the same number. */
  hlcOf(origin: string, seq: number): number | undefined {
    const sql = 'SELECT hlc FROM journal WHERE origin = ? AND seq = ?'
    return this.#store.get<{ hlc: number }>(sql, origin, seq)?.hlc
  }

  /** Applies what an older version kept without knowing its type. Call once every type has been named. */
  applyKnown(): void {
    const waiting = this.#store.all<Pick<Entry, 'origin' | 'seq' | 'type'>>(
      'SELECT origin, seq, type FROM journal_unapplied JOIN journal USING (origin, seq)',
    )
    const known = waiting.filter(({ type }) => this.#projectors.has(type))
    if (known.length === 0) return
    this.merging(() => {
      for (const { origin, seq } of known) {
        this.#store.run('DELETE FROM journal_unapplied WHERE origin = ? AND seq = ?', origin, seq)
        for (const entry of this.read(origin, seq - 1, 1)) this.#project(entry)
      }
    })
  }

  #merging<Result>(work: () => Result, isCareful: boolean): Result {
    return this.#store.transaction(() => {
      this.#isMerging = true
      this.#isCareful = isCareful
      try {
        const result = work()
        this.finishingMerge.emit()
        this.#foreignHlc.set(this.#hlc)
        return result
      } finally {
        this.#isMerging = this.#isCareful = false
      }
    })
  }

  #nextSeq(): number {
    const seq = this.ownSeq() + 1
    this.#last = { seq, rollbacks: this.#store.rollbacks }
    return seq
  }

  #head(): { seq: number; hlc: number } {
    const sql = 'SELECT seq, hlc FROM journal WHERE origin = ? ORDER BY seq DESC LIMIT 1'
    return this.#store.get(sql, this.origin) ?? { seq: 0, hlc: 0 }
  }

  #add(entry: Entry): void {
    const { origin, seq, hlc, tenant, type, body, personal } = entry

    this.#store.run(
      'INSERT INTO journal VALUES (?, ?, ?, ?, ?, ?)',
      origin,
      seq,
      hlc,
      tenant,
      type,
      this.json.stringify(type, body),
    )
    this.#project(
      !personal || this.#keepPersonal(entry, personal) ? entry : { ...entry, personal: undefined },
    )
  }

  #project(entry: Entry): void {
    const project = this.#projectors.get(entry.type)
    if (project) {
      if (!this.#isCareful || entry.origin === this.origin) return project(entry, stampOf(entry))
      if (this.#store.attempt(() => project(entry, stampOf(entry)))) return
      this.#store.afterCommit(() => this.setAside.emit(entry))
    }
    this.#store.run('INSERT INTO journal_unapplied VALUES (?, ?)', entry.origin, entry.seq)
  }

  /** Returns false if the subject has been erased. */
  #keepPersonal({ origin, seq }: Entry, { subject, data, salt = '' }: Personal<unknown>): boolean {
    // As one INSERT … SELECT, SQLite would first copy each page that it changes.
    if (this.isErased(subject)) return false
    const sql = 'INSERT INTO journal_personal VALUES (?, ?, ?, ?, ?)'
    this.#store.run(sql, origin, seq, subject, JSON.stringify(data), salt)
    return true
  }
}
