import { extname } from 'node:path'
import { ApiError } from '../../../base/errors.ts'
import { JobThread } from '../../../base/job-thread.ts'
import type { Check, Finding } from './check.ts'

const MAX_WAITING = 1000

/** Runs schemas on a thread of its own, with a queue for each tenant. */
export class SchemaChecker {
  readonly #thread = new JobThread<Check, Finding | undefined>({
    // `.ts` from source, `.js` once built.
    file: new URL(`./worker${extname(import.meta.filename)}`, import.meta.url),
    maxWaiting: MAX_WAITING,
    busy: () =>
      new ApiError(503, 'schema_busy', `${MAX_WAITING} schema checks are waiting. Try again shortly.`),
    stopped: (lacking) => ({ in: 'schema', path: [], message: `takes too much ${lacking} to check` }),
  })

  check(tenant: string, job: Check): Promise<Finding | undefined> {
    return this.#thread.run(tenant, job)
  }
}
