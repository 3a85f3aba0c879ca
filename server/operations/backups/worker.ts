import { parentPort, workerData } from 'node:worker_threads'
import { errorCode } from '../../base/errors.ts'
import { yieldToTheDoor } from '../../base/priority.ts'
import { JOBS, type Jobs } from './jobs.ts'

const { name, input } = workerData as { name: keyof Jobs; input: never }

yieldToTheDoor()
try {
  parentPort?.postMessage({ result: JOBS[name](input) })
} catch (error) {
  parentPort?.postMessage({ code: errorCode(error) ?? 'unknown cause' })
}
