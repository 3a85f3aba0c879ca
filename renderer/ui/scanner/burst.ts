import { isPause, paceOf } from './rhythm.ts'
import { beginsOwnCode, isScan, MAX_LEAD, ownCodeBefore } from './shapes.ts'
import { lastRun, type Stroke } from './strokes.ts'

export interface Run {
  strokes: Stroke[]
  kind: 'code' | 'torn' | 'typing'
}

/** The Gatehouse code at the end, with whatever the scanner put before it. */
function ownCodeAtEnd(strokes: Stroke[]): Stroke[] | undefined {
  const length = ownCodeBefore(strokes, strokes.length)
  if (!length) return undefined
  const codeAt = strokes.length - length
  const inStepMs = 2 * paceOf(strokes) + 20
  const leadAt = strokes.slice(0, codeAt + 1).findLastIndex(({ gapMs }, at) => !at || gapMs > inStepMs)
  return strokes.slice(codeAt - leadAt <= MAX_LEAD ? leadAt : codeAt)
}

function runAtEnd(strokes: Stroke[]): Run {
  const own = ownCodeAtEnd(strokes)
  if (own) return { strokes: own, kind: 'code' }
  // Slow typing hides the pause before a scan. The scan's own pace shows it.
  const sincePause = lastRun(strokes)
  const paceMs = paceOf(sincePause)
  const run = sincePause.slice(sincePause.findLastIndex(({ gapMs }, at) => !at || isPause(gapMs, paceMs)))
  if (beginsOwnCode(run)) return { strokes: run, kind: 'torn' }
  return { strokes: run, kind: isScan(run) ? 'code' : 'typing' }
}

export function endsInScan(strokes: Stroke[]): boolean {
  return strokes.length > 0 && runAtEnd(strokes).kind !== 'typing'
}

/** Splits a burst of strokes into scans and typing, newest first. */
export function runsOf(strokes: Stroke[]): Run[] {
  const runs: Run[] = []
  for (let end = strokes.length; end > 0;) {
    const run = runAtEnd(strokes.slice(0, end))
    runs.push(run)
    end -= run.strokes.length
  }
  return runs
}
