import { parentPort, workerData } from 'node:worker_threads'
import { ApiError, errorCode } from '../base/errors.ts'
import { yieldToTheDoor } from '../base/priority.ts'
import { readKnownPasses } from './known-passes.ts'
import { readList } from './list/read-list.ts'
import { changesOf, planImport } from './plan.ts'
import type { Job, Prepared, Reply } from './prepare.ts'
import { reportOn } from './report.ts'
import { writeStaged } from './staged-file.ts'

async function prepare({ bytes, options, database, tenant, eventId, stageAt }: Job): Promise<Prepared> {
  const list = await readList(Buffer.from(bytes.buffer, 0, bytes.length), options, !stageAt)
  // Gives the file's memory back at the next collection, though the job still points to it.
  bytes.buffer.transfer(0)
  const plan = planImport(list, readKnownPasses(database, tenant, eventId))
  const total = plan.added.length + plan.changed.length
  try {
    if (stageAt) writeStaged(stageAt, changesOf(plan))
  } catch (error) {
    if (!errorCode(error)) throw error
    throw new ApiError(503, 'storage_error', 'The kiosk cannot write to its disk. Nothing was changed.')
  }
  const report = new TextEncoder().encode(JSON.stringify(reportOn(list, plan.counts, options)))
  return { report, total, counts: plan.counts }
}

yieldToTheDoor()
try {
  const prepared = await prepare(workerData as Job)
  parentPort?.postMessage(prepared satisfies Reply, [prepared.report.buffer])
} catch (error) {
  if (!(error instanceof ApiError)) throw error
  const { status, code, message } = error
  parentPort?.postMessage({ status, code, message } satisfies Reply)
}
