import { MINUTE } from '../../../shared/base/clock.ts'
import { ApiError } from '../../base/errors.ts'
import { JobThread, workerFile } from '../../base/workers.ts'
import type { JsonObject } from '../../base/json.ts'
import type { Storage } from '../../store/storage.ts'
import { AddedContexts } from './contexts.ts'
import type { Canonical, Job } from './graph/canonical.ts'
import { excessOf } from './limits.ts'
import { type Flaw, Refusal } from './refusal.ts'

const DEADLINE_MS = 2000
const MAX_WAITING = 100

/** The thread keeps no tenant's data, so one serves the whole process. */
const thread = new JobThread<Job, Canonical | Flaw>({
  file: workerFile('./graph/worker', import.meta.url),
  idleMs: MINUTE,
  memory: { maxOldGenerationSizeMb: 256 },
  deadlineMs: DEADLINE_MS,
  maxInLine: MAX_WAITING,
  busy: () => new ApiError(503, 'linked_data_busy', `${MAX_WAITING} proofs are waiting. Try again shortly.`),
  overLimit: (lacking) => ({ path: [], message: `takes too much ${lacking} to canonicalize` }),
})

type Asked = [tenant: string, kind: Job['kind'], document: JsonObject, proof?: JsonObject]

/** Turns documents into the canonical form that proofs cover, off the event loop and with no network. */
export class LinkedData {
  readonly contexts: AddedContexts

  constructor(storage: Storage) {
    this.contexts = new AddedContexts(storage)
  }

  /** Canonicalises a document that anyone may have sent. Throws a `Refusal`. */
  canonical(...asked: Asked): Promise<Canonical> {
    return this.#run('shown', ...asked)
  }

  /** Canonicalises the venue's own document in a separate queue, which strangers cannot fill. */
  canonicalOfOwn(...asked: Asked): Promise<Canonical> {
    return this.#run('own', ...asked)
  }

  async #run(line: string, ...[tenant, kind, document, proof]: Asked): Promise<Canonical> {
    const excess = kind !== 'context' && excessOf(document)
    if (excess) throw new Refusal([], excess)
    const added = this.contexts.neededBy(tenant, [document, proof])
    const digests = this.contexts.list(tenant).map(({ digest }) => digest)
    const result = await thread.run({ kind, document, proof, added, digests }, { line: `${line} ${tenant}` })
    if ('message' in result) throw new Refusal(result.path, result.message)
    return result
  }
}
