// Runs the *.bench.ts here that are named (npm run bench -- flows paint), or all but the one that takes an hour.
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { availableParallelism, cpus } from 'node:os'
import { report } from './harness.ts'

const all = readdirSync(import.meta.dirname).flatMap((file) => /^(.+)\.bench\.ts$/.exec(file)?.[1] ?? [])
const names = process.argv.length > 2 ? process.argv.slice(2) : all.filter((name) => name !== 'endurance')

/** Linux counts the time in which a virtual machine's cores were given to others. It lengthens every p99. */
function ticks() {
  if (!existsSync('/proc/stat')) return undefined
  const counts = readFileSync('/proc/stat', 'utf8').match(/\d+/g).slice(0, 8).map(Number)
  return { all: counts.reduce((sum, count) => sum + count), stolen: counts[7] }
}

console.log(`${availableParallelism()} cores of ${cpus()[0].model}, Node ${process.versions.node}`)
for (const name of names) {
  const before = ticks()
  await import(`./${name}.bench.ts`)
  if (!before) continue
  const { all, stolen } = ticks()
  report(`(time stolen in ${name})`, `${((100 * (stolen - before.stolen)) / (all - before.all)).toFixed(0)}%`)
}
