// node test/simulation/run.ts FIRST [LAST] [--story]
import './world/take-over.ts'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { parseArgs } from 'node:util'

const { values, positionals } = parseArgs({ options: { story: { type: 'boolean' } }, allowPositionals: true })
const [first = 1, last = first] = positionals.map(Number)
if (![first, last].every(Number.isInteger))
  throw new Error('Give a seed, or a first and a last, as whole numbers.')

const { runSeason } = await import('./season.ts')
const scratch = mkdtempSync(join(tmpdir(), 'gatehouse-simulation-'))
const tally = {}
let failed = 0
for (let seed = first; seed <= last; seed++) {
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
console.log(`${last - first + 1 - failed} seeds held, ${failed} did not.`, JSON.stringify(tally))
process.exitCode = failed > 0 ? 1 : 0
