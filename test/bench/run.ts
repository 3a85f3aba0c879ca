// Runs the *.bench.ts here that are named (npm run bench -- flows paint), or all but the one that takes an hour.
import { readdirSync } from 'node:fs'
import { availableParallelism, cpus } from 'node:os'

const all = readdirSync(import.meta.dirname).flatMap((file) => /^(.+)\.bench\.ts$/.exec(file)?.[1] ?? [])
const names = process.argv.length > 2 ? process.argv.slice(2) : all.filter((name) => name !== 'endurance')

console.log(`${availableParallelism()} cores of ${cpus()[0].model}, Node ${process.versions.node}`)
for (const name of names) await import(`./${name}.bench.ts`)
