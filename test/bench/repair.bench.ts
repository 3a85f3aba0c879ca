import assert from 'node:assert/strict'
import { typedOn } from '../support/layouts.ts'
import { issueMany, measure, report, withServer } from './harness.ts'

const SCANS = 600
const ROUNDS = 3
const KINDS = {
  clean: ['admit', (code) => code],
  'French, caps lock, AIM': ['admit', (code) => `${typedOn('French', `]Q1${code}`).toLowerCase()}\r`],
  Thai: ['admit', (code) => typedOn('Thai', code)],
  // The dearest: every layout is tried, and none helps.
  'beyond repair': ['deny', (code) => code.slice(0, -1) + (code.endsWith('A') ? 'B' : 'A')],
  '10 KB of noise': ['deny', (code) => code.repeat(66)],
}

await withServer(async (server) => {
  const { event } = server
  const cpuMs = {}
  for (let round = 0; round <= ROUNDS; round++) {
    for (const [kind, [decision, mangle]] of Object.entries(KINDS)) {
      const texts = (await issueMany(event, SCANS)).map(({ code }) => mangle(code))
      const result = await measure(server, texts, async (text) =>
        assert.equal((await event.scan(text)).decision, decision),
      )
      if (round > 0) cpuMs[kind] = (cpuMs[kind] ?? 0) + result.cpuMs / ROUNDS
    }
  }
  for (const [kind, ms] of Object.entries(cpuMs)) {
    report(
      `scan: ${kind}`,
      `server CPU ${ms.toFixed(2)} ms, ${(ms / cpuMs.clean).toFixed(2)} times a clean one`,
    )
  }
})
