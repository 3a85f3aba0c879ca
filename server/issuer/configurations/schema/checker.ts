import { MINUTE } from '../../../../shared/base/clock.ts'
import { ApiError } from '../../../base/errors.ts'
import { JobThread, workerFile } from '../../../base/workers.ts'
import type { Check, Finding } from './check.ts'

const MAX_WAITING = 1000

/** Runs schemas on a thread of its own, with a queue for each tenant. */
export class SchemaChecker {
  readonly #thread = new JobThread<Check, Finding | undefined>({
    file: workerFile('./worker', import.meta.url),
    idleMs: MINUTE,
    memory: { maxOldGenerationSizeMb: 256 },
    maxInLine: MAX_WAITING,
    busy: () =>
      new ApiError(503, 'schema_busy', `${MAX_WAITING} schema checks are waiting. Try again shortly.`),
    overLimit: (lacking) => ({ in: 'schema', path: [], message: `takes too much ${lacking} to check` }),
  })

  check(tenant: string, job: Check): Promise<Finding | undefined> {
    return this.#thread.run(job, { line: tenant })
  }
}
