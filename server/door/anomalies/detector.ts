import { areConcurrent } from '../../passes/knowledge.ts'
import type { PassAct, PassStates, Stop } from '../../passes/pass-states.ts'
import { originOf } from '../../store/journal.ts'
import { LocalSetting } from '../../store/local-setting.ts'
import type { Storage } from '../../store/storage.ts'
import type { Admit } from '../admits.ts'
import type { CheckOuts } from '../check-outs.ts'
import type { VerdictLog } from '../verdict-log.ts'
import { Doubles } from './doubles.ts'
import { keepFinding, type Pass } from './findings.ts'

interface Parts extends Storage {
  checkOuts: CheckOuts
  passStates: PassStates
  verdictLog: VerdictLog
}

const DOUBLES_SINCE = `SELECT DISTINCT tenant, pass_id AS passId FROM anomalies
  WHERE event_id = ? AND position > ? AND kind = 'double_entry'`

/** Whether the stop would have kept this entry out, and neither computer had heard of the other's act. */
function slippedPast(entry: Admit, stop: Stop): boolean {
  const isHit = stop.generation === null || (entry.generation ?? Infinity) < stop.generation
  return entry.direction === 'in' && isHit && entry.overrode !== stop.reason && areConcurrent(entry, stop)
}

/**
 * Finds each anomaly in the transaction that merges its last part, from the journal alone. This computer's own acts
 * cause none here, because they know of everything that it has. What a phone hands in does not, and counts as merged.
 */
export class Detector {
  readonly #parts: Parts
  readonly #doubles: Doubles
  /** For each pass in the running merge: its earliest new act, and the number of new acts. */
  readonly #news = new Map<string, PassAct & { count: number }>()

  constructor(parts: Parts) {
    this.#parts = parts
    this.#doubles = new Doubles(parts)
    const { store, journal, verdictLog, passStates, checkOuts } = parts

    verdictLog.admitting.listen(({ admit, ...act }) => {
      this.#doubles.note(act.passId, admit)
      if (this.#isOwn(act)) return
      this.#learn(act)
      for (const stop of passStates.stops(act.tenant, act.passId)) this.#keepSlips(act, [admit], stop)
    })
    passStates.stopping.listen((act) => {
      if (!journal.isMerging) return
      const stop = passStates.stops(act.tenant, act.passId).find(({ stamp }) => stamp === act.stamp)
      if (stop)
        this.#keepSlips(
          act,
          verdictLog.admits.beyond(act.passId, [...(stop.knew?.upTo ?? []), stop.stamp]),
          stop,
        )
    })
    verdictLog.undoing.listen((act) => this.#isOwn(act) || this.#learn(act))
    verdictLog.dropping.listen(({ id, ...pass }) => {
      store.run('DELETE FROM anomalies WHERE pass_id = ? AND ? IN (verdict_id, rival_id)', pass.passId, id)
      this.#doubles.reviewAfresh(pass)
    })
    checkOuts.writing.listen(({ eventId, stamp }) => {
      for (const pass of store.all<Pass>(DOUBLES_SINCE, eventId, stamp)) this.#heard({ ...pass, stamp })
    })
    journal.finishingMerge.listen(() => {
      const news = [...this.#news.values()]
      this.#news.clear()
      for (const act of news) this.#doubles.review(act, act.stamp, act.count)
    })
    store.whenWritable(() => this.#reviewMigrated())
  }

  #isOwn({ stamp }: PassAct): boolean {
    const { journal } = this.#parts
    return !journal.isMerging && originOf(stamp) === journal.origin
  }

  #learn(act: PassAct): void {
    if (this.#parts.journal.isMerging) this.#heard(act)
    else this.#doubles.review(act, act.stamp, 1)
  }

  #heard(act: PassAct): void {
    const known = this.#news.get(act.passId)
    const earliest = known && known.stamp < act.stamp ? known : act
    this.#news.set(act.passId, { ...earliest, count: (known?.count ?? 0) + 1 })
  }

  #keepSlips(pass: Pass, admits: Admit[], stop: Stop): void {
    for (const entry of admits.filter((one) => slippedPast(one, stop)))
      keepFinding(this.#parts.store, pass, { kind: `${stop.reason}_entry`, entry, stop })
  }

  /** A migration lists the passes whose doubles must be found afresh. */
  #reviewMigrated(): void {
    const { store } = this.#parts
    const waiting = new LocalSetting<Pass[]>(store, 'passes-to-review')
    const passes = waiting.get() ?? []
    if (passes.length === 0) return
    store.transaction(() => {
      for (const pass of passes) this.#doubles.review(pass, '')
      waiting.set([])
    })
  }
}
