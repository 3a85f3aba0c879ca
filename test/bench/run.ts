// Runs every *.bench.ts here, or those named: npm run bench -- flows paint
import { readdirSync } from 'node:fs'
import { availableParallelism, cpus } from 'node:os'

const all = readdirSync(import.meta.dirname).flatMap((file) => /^(.+)\.bench\.ts$/.exec(file)?.[1] ?? [])
const names = process.argv.length > 2 ? process.argv.slice(2) : all

console.log(`${availableParallelism()} cores of ${cpus()[0].model}, Node ${process.versions.node}`)
for (const name of names) await import(`./${name}.bench.ts`)
