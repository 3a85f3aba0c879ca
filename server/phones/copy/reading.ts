import Database from 'better-sqlite3'
import { Signal } from '../../base/signal.ts'
import { AnswerLog } from '../../door/steps/answer-log.ts'
import { VerdictLog } from '../../door/verdict-log.ts'
import { stampedRemovals } from '../../fleet/removals.ts'
import { GuestList } from '../../passes/guest-list.ts'
import { Parties } from '../../passes/parties.ts'
import { PassExtras } from '../../passes/pass-extras.ts'
import { PassStates } from '../../passes/pass-states.ts'
import { RollCallLog } from '../../roll-call/log.ts'
import { Journal } from '../../store/journal.ts'
import { Store } from '../../store/store.ts'
import { WatchEntries } from '../../watch-list/entries.ts'
import { WatchList } from '../../watch-list/watch-list.ts'

export type Removals = ReturnType<typeof stampedRemovals>

/** A removed computer's number in a copy is its place in this list. */
export function removalsInOrder(store: Store): Removals {
  return stampedRemovals(store).sort((a, b) => (a.kiosk < b.kiosk ? -1 : 1))
}

/** The door's own parts, on the database as it was at one moment. The connection cannot write, so no scan waits for it. */
export class Reading {
  readonly store: Store
  readonly journal: Journal
  readonly removals: Removals
  readonly passExtras: PassExtras
  readonly passStates: PassStates
  readonly parties: Parties
  readonly verdictLog: VerdictLog
  readonly answerLog: AnswerLog
  readonly rollCallLog: RollCallLog
  readonly watchList: WatchList

  private constructor(store: Store) {
    // At this time no watch entry has ended. A phone is told when each ends.
    const clock = (): number => 0
    const storage = { store, clock, journal: new Journal(store, clock) }
    const guestList = new GuestList(storage, new Signal())
    this.store = store
    this.journal = storage.journal
    this.removals = removalsInOrder(store)
    this.passExtras = new PassExtras(storage, new Signal())
    this.passStates = new PassStates(storage, { set: () => undefined }, () => ({}))
    this.passStates.setRevokedIssuers(
      this.removals.flatMap(({ kiosk, passes }) => (passes === 'revoke' ? kiosk : [])),
    )
    this.parties = new Parties(store, this.passExtras)
    this.verdictLog = new VerdictLog(storage, guestList)
    this.answerLog = new AnswerLog(storage)
    this.rollCallLog = new RollCallLog(storage)
    this.watchList = new WatchList({ ...storage, guestList, entries: new WatchEntries(storage) })
  }

  /** The file is open only while it is read, so that an erasure can rewrite it. */
  static of<Result>(file: string, read: (reading: Reading) => Result): Result {
    const db = new Database(file, { readonly: true })
    try {
      db.pragma('temp_store = MEMORY')
      db.exec('BEGIN; SELECT 1 FROM journal LIMIT 1')
      return read(new Reading(new Store(db, () => undefined)))
    } finally {
      db.close()
    }
  }

  /** The first column of each row. */
  texts(sql: string, values: Record<string, string | number>): string[] {
    return this.store.all<Record<string, string>>(sql, values).flatMap((row) => Object.values(row)[0] ?? [])
  }
}
