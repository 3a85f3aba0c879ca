import { constants, setPriority } from 'node:os'
import { parentPort, workerData } from 'node:worker_threads'
import { errorCode } from '../../base/errors.ts'
import { JOBS, type Jobs } from './jobs.ts'

const { name, input } = workerData as { name: keyof Jobs; input: never }

try {
  // Only on Linux is a priority the thread's own.
  if (process.platform === 'linux') setPriority(constants.priority.PRIORITY_BELOW_NORMAL)
} catch {
  // It is lower already.
}

try {
  parentPort?.postMessage({ result: JOBS[name](input) })
} catch (error) {
  parentPort?.postMessage({ code: errorCode(error) ?? 'unknown cause' })
}
