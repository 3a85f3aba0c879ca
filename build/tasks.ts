import { build } from './build.ts'
import { Failure, ROOT, run } from './processes.mjs'
import { start } from './start.ts'
import { test } from './test.ts'

/** Each gives the exit code. */
const TASKS: Record<string, (args: string[]) => Promise<number>> = {
  build: () => build(ROOT).then(() => 0),
  start,
  test,
  async bench(args) {
    await build(ROOT)
    return (await run(process.execPath, ['test/bench/run.ts', ...args], { cwd: ROOT })).code
  },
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
