import { serveJobs } from '../../base/workers.ts'
import { openApiDocument } from './document.ts'

serveJobs(async () => JSON.stringify(await openApiDocument()))
