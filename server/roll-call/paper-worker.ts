import { serveJobs } from '../base/workers.ts'
import { drawRoll } from './paper.ts'

serveJobs(drawRoll)
