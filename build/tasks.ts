import { build } from './build.ts'
import { Failure, ROOT, run } from './processes.mjs'
import { start } from './start.ts'
import { networkTest, quickTest, test } from './test.ts'

async function runBuilt(script: string, args: string[]): Promise<number> {
  await build(ROOT)
  return (await run(process.execPath, [script, ...args])).code
}

/** Each task returns its exit code. */
const TASKS: Record<string, (args: string[]) => Promise<number>> = {
  build: () => build(ROOT).then(() => 0),
  start,
  test,
  'test:quick': quickTest,
  'test:network': networkTest,
  // Loaded on demand, because it imports Vite and the whole server.
  dev: async (args) => (await import('./dev.ts')).dev(args),
  bench: (args) => runBuilt('test/bench/run.ts', args),
  pictures: (args) => runBuilt('test/pictures/take.ts', args),
}

const [name = '', ...args] = process.argv.slice(2)
try {
  const task = TASKS[name]
  if (!task) throw new Failure(`Name a task: ${Object.keys(TASKS).join(', ')}.`)
  process.exitCode = await task(args)
} catch (error) {
  console.error(error instanceof Failure ? error.message : error)
  process.exitCode = 1
}
