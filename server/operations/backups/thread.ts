import { runOnThread, workerFile } from '../../base/workers.ts'
import type { Jobs } from './jobs.ts'

/** Jobs are rare, so each has a thread that ends with it and gives its memory back. */
export function onThread<Name extends keyof Jobs>(
  name: Name,
  input: Parameters<Jobs[Name]>[0],
): Promise<ReturnType<Jobs[Name]>> {
  return runOnThread({ file: workerFile('./worker', import.meta.url), lowPriority: true }, { name, input })
}
