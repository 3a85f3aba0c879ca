import { serveJobs } from '../base/workers.ts'
import { Snapshot, type Subject } from '../reports/snapshot.ts'
import { idsInView, type View } from './view.ts'

export interface TableJob extends View {
  subject: Subject
}

serveJobs((job: TableJob): string => {
  const snapshot = new Snapshot(job.subject)
  try {
    return JSON.stringify({ items: idsInView(snapshot, job) })
  } finally {
    snapshot.close()
  }
})
