import { closeSync, fdatasyncSync, openSync } from 'node:fs'
import { workerData } from 'node:worker_threads'

const EVERY_MS = 5
const { draft, isDone } = workerData as { draft: string; isDone: Int32Array }

const descriptor = openSync(draft, 'r+')
try {
  while (Atomics.wait(isDone, 0, 0, EVERY_MS) === 'timed-out') fdatasyncSync(descriptor)
} finally {
  closeSync(descriptor)
}
