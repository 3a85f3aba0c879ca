import { parentPort } from 'node:worker_threads'
import type { PrintJob } from './job.ts'
import { render } from './render.ts'

// A failure is thrown outside the promise: that ends the thread, and the press reports it and starts a fresh one.
parentPort?.on('message', (job: PrintJob) => {
  void render(job).then(
    (bytes) => parentPort?.postMessage(bytes),
    (error: unknown) =>
      process.nextTick(() => {
        throw error
      }),
  )
})
