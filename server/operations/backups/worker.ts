import { serveJobs } from '../../base/workers.ts'
import { JOBS, type Jobs } from './jobs.ts'

serveJobs(({ name, input }: { name: keyof Jobs; input: never }) => JOBS[name](input))
