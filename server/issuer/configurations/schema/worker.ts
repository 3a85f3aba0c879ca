import { serveJobs } from '../../../base/job-thread.ts'
import { check } from './check.ts'

serveJobs(check)
