import { closeSync, fdatasyncSync, openSync } from 'node:fs'
import { serveJobs } from '../../base/workers.ts'

const EVERY_MS = 5

serveJobs(({ draft, isDone }: { draft: string; isDone: Int32Array }) => {
  const descriptor = openSync(draft, 'r+')
  try {
    while (Atomics.wait(isDone, 0, 0, EVERY_MS) === 'timed-out') fdatasyncSync(descriptor)
  } finally {
    closeSync(descriptor)
  }
})
