import { runJsonJob } from './json-job.ts'
import { serveJobs } from './workers.ts'

serveJobs(runJsonJob)
