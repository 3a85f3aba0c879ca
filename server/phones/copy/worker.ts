import { serveJobs } from '../../base/workers.ts'
import { newAnswerer } from './answering.ts'

serveJobs(newAnswerer())
