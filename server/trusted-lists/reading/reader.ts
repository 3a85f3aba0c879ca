import { MINUTE, SECOND } from '../../../shared/base/clock.ts'
import { ApiError } from '../../base/errors.ts'
import { JobThread, workerFile } from '../../base/workers.ts'
import type { RevocationReading } from './revocation-list.ts'
import type { ListReading } from './trusted-list.ts'

const MAX_WAITING = 40
const MEMORY_MB = 512

export interface Job {
  /** In base64. */
  file: string
  /** Makes it a revocation list, which one of these must have signed. */
  authorities?: string[]
}
export type Reading = ListReading | RevocationReading

/** Parses and verifies lists on a thread, which alone loads the libraries for that. */
export class ListReader {
  #isStopped = false
  readonly #thread = new JobThread<Job, Reading>({
    file: workerFile('./worker', import.meta.url),
    deadlineMs: MINUTE,
    idleMs: 20 * SECOND,
    memory: { maxOldGenerationSizeMb: MEMORY_MB },
    lowPriority: true,
    maxInLine: MAX_WAITING,
    busy: () => new ApiError(503, 'busy', 'Too many lists are being read. Try again shortly.'),
    overLimit(lacking) {
      const limit = lacking === 'time' ? 'a minute' : `${MEMORY_MB} MB of memory`
      throw new ApiError(422, 'too_large', `The list takes over ${limit} to read.`)
    },
  })

  trustedList(file: string): Promise<ListReading> {
    return this.#run({ file }) as Promise<ListReading>
  }

  revocationList(file: string, authorities: string[]): Promise<RevocationReading> {
    return this.#run({ file, authorities }) as Promise<RevocationReading>
  }

  stop(): Promise<void> {
    this.#isStopped = true
    return this.#thread.stop()
  }

  #run(job: Job): Promise<Reading> {
    return this.#thread.run(job).catch((error: unknown) => {
      throw this.#isStopped
        ? new ApiError(503, 'busy', 'The computer stopped while it read the list.')
        : error
    })
  }
}
