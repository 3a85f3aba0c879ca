import { MINUTE } from '../../../shared/base/clock.ts'
import { JobThread, workerFile } from '../../base/workers.ts'
import type { Core } from '../../door/core.ts'
import type { Feature } from '../../feature/feature.ts'
import { REPORT_LIMITS } from '../../reports/threads.ts'
import type { Prices } from '../../walk-ups/prices.ts'
import { copyRoutes } from './routes.ts'
import { type SubjectFinder, subjectFinder } from './subjects.ts'
import { WaitingPhones } from './waiting.ts'
import type { CopyJob, Question, Reply } from './answering.ts'

const MAX_WAITING_PAGES = 500

/** What a phone keeps of its door, so that it can decide alone. A thread reads it all. */
export function openDoorCopies(core: Core & { prices: Prices }): Feature {
  const { store } = core
  const thread = new JobThread<CopyJob, Reply[]>({
    ...REPORT_LIMITS,
    file: workerFile('./worker', import.meta.url),
    idleMs: MINUTE,
    lowPriority: true,
    maxInLine: MAX_WAITING_PAGES,
  })
  // Each kind of question has a line, so that changes wait for one page at most.
  const ask = (questions: Question[]): Promise<Reply[]> =>
    thread.run({ file: store.file, questions }, { line: questions[0]?.wants })
  const find = subjectFinder(core)
  const subjectOf: SubjectFinder = (door) => {
    const subject = find(door)
    if (subject) subject.head.prices = core.prices.of(door.tenant, subject.head.event.id)
    return subject
  }
  const waitingPhones = new WaitingPhones({ store, ask, subjectOf })
  return {
    routes: (scope) => copyRoutes(scope, { ...core, waitingPhones, subjectOf, ask }),
    stop() {
      waitingPhones.stop()
      return thread.stop()
    },
  }
}
