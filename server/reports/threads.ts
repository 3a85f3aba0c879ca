import { once } from 'node:events'
import { extname } from 'node:path'
import { Worker } from 'node:worker_threads'
import { MINUTE } from '../../shared/base/clock.ts'

const ANSWER_WITHIN_MS = 2 * MINUTE

/** Rows are short-lived, and a small young generation keeps the process small. */
export function startThread(name: 'question-worker' | 'export-worker', workerData?: unknown): Worker {
  // `.ts` from source, `.js` once built.
  const script = new URL(`./${name}${extname(import.meta.filename)}`, import.meta.url)
  return new Worker(script, { workerData, resourceLimits: { maxYoungGenerationSizeMb: 8 } })
}

/** Rejects if the thread fails, hangs or is ended first. */
export async function askThread<Answer>(thread: Worker, message: unknown): Promise<Answer> {
  const gone = new AbortController()
  const abort = (): void => gone.abort()
  const timer = setTimeout(abort, ANSWER_WITHIN_MS)
  thread.once('exit', abort).postMessage(message)
  try {
    const [answer] = (await once(thread, 'message', { signal: gone.signal })) as [Answer]
    return answer
  } finally {
    clearTimeout(timer)
    thread.off('exit', abort)
  }
}
