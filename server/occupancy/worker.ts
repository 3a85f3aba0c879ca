import type { OccupancyReport } from '../../shared/door/occupancy.ts'
import { serveJobs } from '../base/workers.ts'
import type { Area } from '../door/counts/areas.ts'
import { Snapshot, type Subject } from '../reports/snapshot.ts'
import { historyOf } from './history.ts'
import { whoIsInside } from './inside.ts'
import type { Letterhead } from './pdf.ts'
import { reportOf } from './report.ts'

export type Job = { subject: Subject; area: Area } & (
  { wants: 'inside' } | { wants: 'report'; day?: string; isPartial: boolean; pdf?: Letterhead }
)

function read<Result>(subject: Subject, work: (snapshot: Snapshot) => Result): Result {
  const snapshot = new Snapshot(subject)
  try {
    return work(snapshot)
  } finally {
    snapshot.close()
  }
}

const asJson = (value: unknown): Uint8Array => new TextEncoder().encode(JSON.stringify(value))

serveJobs(async (job: Job): Promise<Uint8Array> => {
  const { subject, area } = job
  if (job.wants === 'inside') return asJson(read(subject, (snapshot) => whoIsInside(snapshot, area)))
  const history = read(subject, (snapshot) => historyOf(snapshot, area))
  const report: OccupancyReport = { ...reportOf(history, subject, area, job.day), isPartial: job.isPartial }
  if (!job.pdf) return asJson(report)
  // Its fonts and libraries are slow to load, and a list of who is inside may be urgent.
  const { reportAsPdf } = await import('./pdf.ts')
  return reportAsPdf(report, job.pdf)
})
