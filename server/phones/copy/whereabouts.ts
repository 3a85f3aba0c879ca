import { LOGIN_AREA, type PassAtEvent } from '../../../shared/door/passages.ts'
import { dayAround } from '../../../shared/events/wall-clock.ts'
import { type CopiedPass, markOf, undoingOf } from '../../../shared/phone/copy.ts'
import type { Merged } from '../../../shared/roll-call/merging.ts'
import { sha256 } from '../../base/digest.ts'
import type { Today } from '../../fleet/clock-spans.ts'
import { hlcOf } from '../../store/journal.ts'
import type { Reading } from './reading.ts'
import { nowOf, type Subject } from './subject.ts'

/** More than can happen to one pass while a phone waits for its changes. */
const MAX_MARKED = 20

type Whereabouts = Pick<CopiedPass, 'visits' | 'arrivedAt' | 'barcodeUsed' | 'safe' | 'stillCalled' | 'marks'>

interface Logged {
  id: string
  scanId: string | null
  eventId: string
  stamp: string
  isUndone: number
  byBarcode: number
}

interface Ticked {
  id: string
  rollCallId: string
  safe: number
  at: number
  by: string
  stamp: string
}

/** A verdict that asked for steps may have kept answers. */
const LOGGED = `SELECT id, scan_id AS scanId, event_id AS eventId, stamp, id IN (SELECT id FROM undone_verdicts) AS isUndone,
    decision = 'admit' AND details ->> 'carrier' = 'barcode' AS byBarcode
  FROM verdicts WHERE pass_id = +? AND NOT look AND (decision = 'admit' OR reason = 'step_needed')`
const TICKS = `SELECT id, roll_call_id AS rollCallId, safe, at, by, stamp FROM roll_call_ticks
  WHERE event_id = +? AND pass_id = +? ORDER BY stamp DESC LIMIT ${MAX_MARKED}`
const UNENDED = `SELECT max(stamp) AS stamp FROM visits
  WHERE event_id = +? AND pass_id = +? AND NOT has_exit AND area <> '${LOGIN_AREA}'`

export function runningRollCall({ rollCallLog }: Reading, eventId: string): Merged | undefined {
  return rollCallLog.ofEvent(eventId).find(({ end }) => !end)
}

function marksOf(logged: Logged[], ticks: Ticked[]): string | undefined {
  const ids = logged.slice(-MAX_MARKED).flatMap(({ id, scanId, isUndone }) => {
    const names = scanId ? [id, scanId] : [id]
    return isUndone ? [...names, ...names.map(undoingOf)] : names
  })
  return [...ids, ...ticks.map(({ id }) => id)].map((id) => markOf(id, sha256)).join('') || undefined
}

/** Gives the function that reads where a pass has been. Nothing that it gives changes when a day ends. */
export function whereaboutsReader(
  reading: Reading,
  subject: Subject,
): (passId: string, isTicked: boolean) => Whereabouts {
  const { store, verdictLog } = reading
  const { event } = subject.shape
  const now = nowOf(subject)
  const dayOf = (time: number): Today => ({ ...dayAround(time, event), now, spans: subject.spans })
  const today = dayOf(now)
  const started = runningRollCall(reading, event.id)?.start.stamp ?? '~'
  const checkOuts = reading.texts('SELECT stamp FROM check_outs WHERE event_id = @id', { id: event.id })
  const wasClearedSince = checkOuts.some((stamp) => stamp > started)

  const lastUnended = ({ eventId, passId }: PassAtEvent): string =>
    store.get<{ stamp: string | null }>(UNENDED, eventId, passId)?.stamp ?? ''

  function isStillCalled(pass: PassAtEvent): boolean {
    const entered = wasClearedSince && lastUnended(pass)
    return !!entered && !checkOuts.some((stamp) => stamp > entered && stamp < started)
  }

  return (passId, isTicked) => {
    const pass = { eventId: event.id, passId }
    const logged = store.all<Logged>(LOGGED, passId).sort((a, b) => (a.stamp < b.stamp ? -1 : 1))
    const firstByBarcode = logged.find(({ byBarcode, isUndone }) => byBarcode && !isUndone)
    const ticks = isTicked ? store.all<Ticked>(TICKS, event.id, passId) : []
    const [tick] = ticks
    const visits = verdictLog.visits.of(pass, today).map((visit) => ({
      ...visit,
      thatDay:
        visit.entries === 1
          ? { entries: 1, returns: 0, overnights: 0 }
          : verdictLog.visits.countsOfToday(pass, visit.area, dayOf(visit.cameAt)),
    }))
    return {
      visits,
      arrivedAt: visits.some(({ entries }) => entries > 1) ? verdictLog.visits.arrivedAt(pass) : undefined,
      barcodeUsed: firstByBarcode && hlcOf(firstByBarcode.stamp),
      safe:
        tick?.safe && tick.stamp > lastUnended(pass)
          ? { rollCallId: tick.rollCallId, at: tick.at, by: tick.by }
          : undefined,
      stillCalled: isStillCalled(pass) || undefined,
      marks: marksOf(
        logged.filter(({ eventId }) => eventId === event.id),
        ticks,
      ),
    }
  }
}
