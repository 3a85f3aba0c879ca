import { toIso } from '../../../shared/base/clock.ts'
import type { CopyChanges, CopyHead, CopyPulse, CopyStart } from '../../../shared/phone/copy.ts'
import { type Changes, changesSince } from './changes.ts'
import { countsOf } from './counts.ts'
import { cursorText, digestOf, rowsKey, usableCursor } from './cursor.ts'
import { Editions } from './editions.ts'
import { type Packet, packetOf, STALE } from './packet.ts'
import { Reading } from './reading.ts'
import { nowOf, type Subject } from './subject.ts'
import { WatchedPasses } from './watched.ts'
import { runningRollCall } from './whereabouts.ts'

export type Question = { subject: Subject } & (
  { wants: 'start' } | { wants: 'page'; cursor: string; page: number } | { wants: 'changes'; cursor: string }
)

/** Its questions are answered from one moment's database. */
export interface CopyJob {
  file: string
  questions: Question[]
}

export interface Reply extends Packet {
  /** The journals go further than these changes. */
  more?: boolean
  /** Set if the changes would tell the phone nothing. It is the cursor to go on waiting with. */
  idleCursor?: string
}

/** What is remembered from one job to the next. Losing it costs only time. */
interface Memory {
  editions: Editions
  watched: WatchedPasses
}

function stateOf(
  { watched }: Memory,
  reading: Reading,
  subject: Subject,
): { head: CopyHead; pulse: () => CopyPulse; digests: { head: string; counts: string } } {
  const running = runningRollCall(reading, subject.shape.event.id)
  const head = {
    ...subject.head,
    watched: watched.of(reading, subject),
    rollCall: running && {
      id: running.ids[0],
      ids: running.ids,
      started: { at: toIso(running.start.at), by: running.start.by },
      unnamed: running.start.unnamed,
    },
  }
  const counts = countsOf(reading, subject)
  return {
    head,
    pulse: () => ({ ...counts, now: nowOf(subject), walletClock: subject.walletClock }),
    digests: { head: digestOf(head), counts: digestOf(counts) },
  }
}

function start(memory: Memory, reading: Reading, subject: Subject): Reply {
  const { cursor, passes } = memory.editions.begin(reading, subject)
  const { head, pulse, digests } = stateOf(memory, reading, subject)
  return packetOf({
    ...{ state: 'ok', head, pulse: pulse(), passes, pages: cursor.pages },
    cursor: cursorText({ ...cursor, ...digests }),
  } satisfies CopyStart)
}

function answer(memory: Memory, reading: Reading, question: Question, shared: Map<string, Changes>): Reply {
  const { subject } = question
  if (question.wants === 'start') return start(memory, reading, subject)
  const since = usableCursor(reading, subject, question.cursor)
  if (!since) return STALE
  if (question.wants === 'page')
    return question.page < since.pages ? memory.editions.page(reading, subject, since, question.page) : STALE

  const changes = shared.get(rowsKey(since)) ?? changesSince(reading, subject, since)
  shared.set(rowsKey(since), changes)
  const { rows, gone, more } = changes
  const state = stateOf(memory, reading, subject)
  const cursor = cursorText({ ...changes.cursor, ...state.digests })
  const head = state.digests.head === since.head ? undefined : state.head
  const isIdle = !head && rows.length + gone.length === 0 && state.digests.counts === since.counts
  return {
    ...packetOf({ state: 'ok', cursor, head, pulse: state.pulse(), rows, gone, more } satisfies CopyChanges),
    more,
    idleCursor: isIdle ? cursor : undefined,
  }
}

export function newAnswerer(): (job: CopyJob) => Reply[] {
  const memory = { editions: new Editions(), watched: new WatchedPasses() }
  return ({ file, questions }) =>
    Reading.of(file, (reading) => {
      const shared = new Map<string, Changes>()
      return questions.map((question) => answer(memory, reading, question, shared))
    })
}
