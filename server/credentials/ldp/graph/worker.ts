import { serveJobs } from '../../../base/job-thread.ts'
import { canonicalize } from './canonical.ts'

serveJobs(canonicalize)
