import { ApiError, errorCode } from '../base/errors.ts'
import { serveJobs } from '../base/workers.ts'
import { readKnownPasses } from './known-passes.ts'
import { listDelivered } from './list-delivered.ts'
import { readList } from './list/read-list.ts'
import { changesOf, planImport } from './plan.ts'
import type { Job, Prepared } from './prepare.ts'
import { reportOn } from './report.ts'
import { writeStaged } from './staged-file.ts'

async function prepare(job: Job): Promise<Prepared> {
  const { bytes, tickets, options, database, tenant, eventId, room, stageAt } = job
  const list = tickets
    ? listDelivered(tickets)
    : await readList(Buffer.from(bytes.buffer, 0, bytes.length), options, !stageAt)
  // Gives the file's memory back at the next collection, though the job still points to it.
  bytes.buffer.transfer(0)
  const plan = planImport(list, readKnownPasses(database, tenant, eventId, room?.name), room?.name)
  const total = plan.added.length + plan.changed.length
  try {
    if (stageAt) writeStaged(stageAt, changesOf(plan))
  } catch (error) {
    if (!errorCode(error)) throw error
    throw new ApiError(503, 'storage_error', 'The computer cannot write to its disk. Nothing was changed.')
  }
  const report = new TextEncoder().encode(JSON.stringify(reportOn(list, plan, options, room)))
  return { report, total, counts: plan.counts, growth: plan.growth }
}

serveJobs(prepare, ({ report }) => [report.buffer])
