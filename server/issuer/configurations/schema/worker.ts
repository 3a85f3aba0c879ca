import { serveJobs } from '../../../base/workers.ts'
import { check } from './check.ts'

serveJobs(check)
