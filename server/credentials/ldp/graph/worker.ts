import { serveJobs } from '../../../base/workers.ts'
import { canonicalize } from './canonical.ts'

serveJobs(canonicalize)
