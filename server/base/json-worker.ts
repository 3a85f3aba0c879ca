import { serveJobs } from './job-thread.ts'
import { runJsonJob } from './json-job.ts'
import { yieldToTheDoor } from './priority.ts'

yieldToTheDoor()
serveJobs(runJsonJob)
