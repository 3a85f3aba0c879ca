import { WHOLE_EVENT } from '../../../shared/door/passages.ts'
import { areaKey } from '../../../shared/door/rules.ts'
import { entriesLeft, type EntryCounts, NO_ENTRIES } from '../../../shared/door/visit.ts'
import { knewOf } from '../../passes/knowledge.ts'
import { originOf } from '../../store/journal.ts'
import { byStamp } from '../../store/stamps.ts'
import { type Admit, headOf, type Undone } from '../admits.ts'

export interface Double {
  entry: Admit
  /** The first entry that counted against it, and that its door had not heard of. */
  rival: Admit
  /** The entry was allowed only as a re-entry, and its door did not know the pass's whole history. */
  mayBeReentry: boolean
}

/** One computer's entries into an area, of one date or of all. */
interface Run extends EntryCounts {
  admits: Admit[]
  beganAsReturn: boolean
}

const EVERY_DAY = '*'

/** Finds the first of one computer's admits that `entry` did not know of. `admits` are oldest first. */
function firstUnknown(entry: Admit, kiosk: string, admits: Admit[]): Admit | undefined {
  if (!entry.knew || kiosk === originOf(entry.stamp)) return undefined
  const known = headOf(kiosk, entry.knew.upTo)
  let low = 0
  for (let high = admits.length; low < high;) {
    const middle = (low + high) >> 1
    if ((admits[middle]?.stamp ?? '') <= known) low = middle + 1
    else high = middle
  }
  for (let other; (other = admits[low]); low++) if (!knewOf(entry, other)) return other
  return undefined
}

function datesAt(kiosk: string, { allowance, day, dates, otherDays = [] }: Admit): string[] {
  return allowance?.daily ? (dates?.[kiosk] ?? [day, ...otherDays]) : [EVERY_DAY]
}

/** A pass's entries into one area, as one door that saw them all would have counted. */
class Area {
  /** By computer and date. */
  readonly #runs = new Map<string, Map<string, Run>>()
  readonly #checkOuts: string[]
  #last?: Admit
  #hasExit = false

  constructor(checkOuts: string[]) {
    this.#checkOuts = checkOuts
  }

  leave({ spares }: Admit): void {
    if (this.#last && this.#last.stamp > (spares ?? '')) this.#hasExit = true
  }

  enter(entry: Admit): void {
    const isReturn = this.#hasLeftBy(entry)
    const isOvernight = !isReturn && !!this.#last && this.#last.day !== entry.day
    const kiosk = originOf(entry.stamp)
    const runs = this.#runs.get(kiosk) ?? new Map<string, Run>()
    this.#runs.set(kiosk, runs)
    for (const day of [entry.day, EVERY_DAY]) {
      const run = runs.get(day) ?? { ...NO_ENTRIES, admits: [], beganAsReturn: isReturn }
      runs.set(day, run)
      run.admits.push(entry)
      run.entries++
      run.returns += Number(isReturn)
      run.overnights += Number(isOvernight)
    }
    this.#last = entry
    this.#hasExit = false
  }

  /** If the door knew that no entries were left, staff overrode it, and the entry is no anomaly. */
  weigh(entry: Admit): Double | undefined {
    const { allowance } = entry
    if (!allowance?.left) return undefined
    const counts = { ...NO_ENTRIES }
    let first: Run | undefined
    let rival: Admit | undefined
    for (const [kiosk, runs] of this.#runs) {
      for (const day of datesAt(kiosk, entry)) {
        const run = runs.get(day)
        if (!run) continue
        counts.entries += run.entries
        counts.returns += run.returns
        counts.overnights += run.overnights
        if (!first || (run.admits[0]?.stamp ?? '') < (first.admits[0]?.stamp ?? '')) first = run
        const unknown = firstUnknown(entry, kiosk, run.admits)
        if (unknown && (!rival || unknown.stamp < rival.stamp)) rival = unknown
      }
    }
    if (!rival) return undefined
    // Coming back after yesterday's exit used one of today's entries.
    if (first?.beganAsReturn) counts.returns--
    const last = { hasLeft: this.#hasLeftBy(entry), cameToday: this.#last?.day === entry.day }
    const { unused, back } = entriesLeft(allowance, counts, last)
    return unused > 0 ? undefined : { entry, rival, mayBeReentry: back > 0 }
  }

  #hasLeftBy({ stamp }: Admit): boolean {
    const came = this.#last?.stamp
    return !!came && (this.#hasExit || this.#checkOuts.some((one) => one > came && one < stamp))
  }
}

/** A pass's areas at one event, by key. */
class Areas {
  readonly #areas = new Map<string, Area>()
  readonly #keys = new Map<string, string>()
  readonly #checkOuts: string[]

  constructor(checkOuts: string[]) {
    this.#checkOuts = checkOuts
  }

  of({ area: name }: Admit): Area {
    const key = this.#keys.get(name) ?? areaKey(name)
    const area = this.#areas.get(key) ?? new Area(this.#checkOuts)
    this.#keys.set(name, key)
    this.#areas.set(key, area)
    return area
  }

  take(admit: Admit): void {
    if (admit.direction === 'in') return this.of(admit).enter(admit)
    for (const area of admit.area === WHOLE_EVENT ? this.#areas.values() : [this.of(admit)]) area.leave(admit)
  }
}

/**
 * Goes through a pass's entries and exits at one event in the journal's order, and finds each entry that its door would
 * have refused had it known all that came before. So there is one for each entry too many.
 */
export function findDoubles(admits: Admit[], undone: Undone[], checkOuts: string[]): Double[] {
  const undoings = undone.toSorted(byStamp).reverse()
  const doubles: Double[] = []
  let counting: Admit[] = []
  let areas = new Areas(checkOuts)
  for (const admit of admits) {
    const gone = new Set<string>()
    while ((undoings.at(-1)?.stamp ?? '~') < admit.stamp) gone.add(undoings.pop()?.id ?? '')
    if (gone.size > 0) {
      counting = counting.filter(({ id }) => !gone.has(id))
      areas = new Areas(checkOuts)
      for (const earlier of counting) areas.take(earlier)
    }
    const double = admit.direction === 'in' && areas.of(admit).weigh(admit)
    if (double) doubles.push(double)
    areas.take(admit)
    counting.push(admit)
  }
  return doubles
}
