// node test/simulation/run.ts SEED… [--story], where a seed can also be a range such as 1-2000
import './world/take-over.ts'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { parseArgs } from 'node:util'

const { values, positionals } = parseArgs({ options: { story: { type: 'boolean' } }, allowPositionals: true })
if (positionals.length === 0 || !positionals.every((one) => /^\d+(-\d+)?$/.test(one)))
  throw new Error('Give seeds as whole numbers, or as a range such as 1-2000.')
const seeds = positionals.flatMap((range) => {
  const [first, last = first] = range.split('-').map(Number)
  return Array.from({ length: last - first + 1 }, (_, index) => first + index)
})

const { runSeason } = await import('./season.ts')
const scratch = mkdtempSync(join(tmpdir(), 'gatehouse-simulation-'))
const tally = {}
let failed = 0
for (const seed of seeds) {
  const { fault, story, facts, digest } = await runSeason(seed, scratch)
  if (values.story) console.log(story.join('\n'), '\n', fault ?? '')
  if (fault) failed++
  console.log(`seed ${seed} ${digest} ${fault ? `FAILED: ${fault.message.split('\n')[0]}` : 'ok'}`)
  for (const { kind, scan } of facts) {
    const name = kind === 'denial' ? scan.verdict.reason : kind
    tally[name] = (tally[name] ?? 0) + 1
  }
}
rmSync(scratch, { recursive: true })
console.log(`${seeds.length - failed} seeds held, ${failed} did not.`, JSON.stringify(tally))
process.exitCode = failed > 0 ? 1 : 0
