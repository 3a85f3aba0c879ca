import { once } from 'node:events'
import { extname } from 'node:path'
import { Worker } from 'node:worker_threads'
import type { Jobs } from './jobs.ts'

const WORKER = new URL(`./worker${extname(import.meta.filename)}`, import.meta.url)

/** Jobs are rare, so each has a thread that ends with it and gives its memory back. */
export async function onThread<Name extends keyof Jobs>(
  name: Name,
  input: Parameters<Jobs[Name]>[0],
): Promise<ReturnType<Jobs[Name]>> {
  const worker = new Worker(WORKER, { workerData: { name, input } })
  const [{ result, code }] = (await once(worker, 'message')) as [
    { result: ReturnType<Jobs[Name]>; code?: string },
  ]
  if (code) throw Object.assign(new Error(`The job ${name} failed`), { code })
  return result
}
