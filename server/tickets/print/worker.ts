import { serveJobs } from '../../base/workers.ts'
import { render } from './render.ts'

serveJobs(render)
