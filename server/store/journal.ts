import type { Clock } from '../base/clock.ts'
import { newId } from '../base/random.ts'
import { Signal } from '../base/signal.ts'
import { LocalSetting } from './local-setting.ts'
import type { Store } from './store.ts'

/** Personal data is kept beside its entry, under the id of whom it is about, so that it can be erased. */
export interface Personal<Data> {
  subject: string
  data: Data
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

type Row = Omit<Entry<string>, 'personal'> & { subject: string | null; data: string | null }

/** Text that sorts all entries of all kiosks in one order. */
function stampOf({ hlc, origin }: Entry): string {
  return hlc.toString(16).padStart(14, '0') + origin
}

/** Every change that another kiosk must learn, written in the same transaction as the tables that it changes. */
export class Journal {
  readonly origin: string
  /** Emits a subject inside the transaction that erases it. Whoever keeps a copy of its data clears that. */
  readonly erasing = new Signal<string>()
  readonly #erase: Recorder<{ subjects: string[] }>
  readonly #store: Store
  readonly #clock: Clock
  readonly #projectors = new Map<string, Projector<unknown, unknown>>()
  readonly #foreignHlc: LocalSetting<number>
  #hlc: number
  /** The last number given out, and the store's count of rollbacks then: after another, it is read again. */
  #last?: { seq: number; rollbacks: number }

  constructor(store: Store, clock: Clock) {
    this.#store = store
    this.#clock = clock
    const kioskId = new LocalSetting<string>(store, 'kiosk-id')
    this.origin = kioskId.get() ?? kioskId.set(newId())
    this.#foreignHlc = new LocalSetting(store, 'foreign-hlc')
    this.#hlc = Math.max(this.#head().hlc, this.#foreignHlc.get() ?? 0)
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

  latestOwnTime(): number {
    return this.#head().hlc / 1000
  }

  /** Names a type of entry, and returns the function that writes one. */
  define<Body, Data = never>(type: string, project: Projector<Body, Data>): Recorder<Body, Data> {
    this.#projectors.set(type, project as Projector<unknown, unknown>)
    return (tenant, body, personal) => {
      this.#store.transaction(() => {
        this.#hlc = Math.max(this.#hlc + 1, Math.floor(this.#clock() * 1000))
        this.#add({
          origin: this.origin,
          seq: this.#nextSeq(),
          hlc: this.#hlc,
          tenant,
          type,
          body,
          personal,
        })
      })
    }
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
      .map(({ subject, data, body, ...entry }) => ({
        ...entry,
        body: JSON.parse(body) as unknown,
        personal: subject && data ? { subject, data: JSON.parse(data) as unknown } : undefined,
      }))
  }

  /** Takes in other kiosks' entries, in any order. One that is already here is passed over. */
  merge(entries: Entry[]): void {
    this.#store.transaction(() => {
      for (const entry of entries) {
        if (this.#store.get('SELECT 1 FROM journal WHERE origin = ? AND seq = ?', entry.origin, entry.seq))
          continue
        this.#add(entry)
        this.#hlc = Math.max(this.#hlc, entry.hlc)
      }
      this.#foreignHlc.set(this.#hlc)
      this.#last = undefined
    })
  }

  #nextSeq(): number {
    const { rollbacks } = this.#store
    const seq = (this.#last?.rollbacks === rollbacks ? this.#last : this.#head()).seq + 1
    this.#last = { seq, rollbacks }
    return seq
  }

  #head(): { seq: number; hlc: number } {
    const sql = 'SELECT seq, hlc FROM journal WHERE origin = ? ORDER BY seq DESC LIMIT 1'
    return this.#store.get(sql, this.origin) ?? { seq: 0, hlc: 0 }
  }

  #add(entry: Entry): void {
    const { origin, seq, hlc, tenant, type, body, personal } = entry
    const project = this.#projectors.get(type)
    if (!project) throw new Error(`No journal entry has the type ${type}`)
    this.#store.run(
      'INSERT INTO journal VALUES (?, ?, ?, ?, ?, ?)',
      origin,
      seq,
      hlc,
      tenant,
      type,
      JSON.stringify(body),
    )
    project(
      !personal || this.#keepPersonal(entry, personal) ? entry : { ...entry, personal: undefined },
      stampOf(entry),
    )
  }

  /** False if its subject has been erased. */
  #keepPersonal({ origin, seq }: Entry, { subject, data }: Personal<unknown>): boolean {
    const sql =
      'INSERT INTO journal_personal SELECT ?, ?, ?, ? WHERE ? NOT IN (SELECT subject FROM erased_subjects)'
    return this.#store.run(sql, origin, seq, subject, JSON.stringify(data), subject) > 0
  }
}
