import { parentPort } from 'node:worker_threads'
import { type Check, check } from './check.ts'

parentPort?.on('message', (job: Check) => parentPort?.postMessage(check(job)))
