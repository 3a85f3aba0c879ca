import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { COMMANDS } from '../../../server/cli/command-table.ts'
import { flagsOf, suggestion } from '../../../server/cli/help.ts'

function gatehouse(...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, ['server/cli/main.ts', ...args], {
    encoding: 'utf8',
  })
  return { status, stdout, stderr }
}

test('help lists every command, and --version the version', () => {
  const { status, stdout, stderr } = gatehouse('--help')
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' })
  for (const name of Object.keys(COMMANDS)) expect(stdout).toContain(`\n  ${name} `)
  expect(gatehouse('--version').stdout.trim()).toBe(JSON.parse(readFileSync('package.json', 'utf8')).version)
})

test("a command's help has its own options, defaults and environment", () => {
  const help = gatehouse('serve', '--help')
  expect(help).toMatchObject({ status: 0, stderr: '' })
  expect(help.stdout).toMatch(/^Usage: gatehouse serve.*--port N.*default: 4680.*GATEHOUSE_KEY_FILE/s)
  expect(help.stdout).not.toContain('--sheet')
  expect(gatehouse('help', 'serve')).toEqual(help)
})

test.each([
  [['sevre'], 'There is no command "sevre". Did you mean "serve"? See gatehouse --help.'],
  [['constructor'], 'There is no command "constructor". See gatehouse --help.'],
  [
    ['invite', '--jsno'],
    'invite has no option "--jsno". Did you mean "--json"? See gatehouse invite --help.',
  ],
])('%j gets one line and exit status 2', (args, line) => {
  expect(gatehouse(...args)).toEqual({ status: 2, stdout: '', stderr: `gatehouse: ${line}\n` })
})

test('only a near word is suggested', () => {
  const flags = flagsOf(COMMANDS.serve)
  expect(suggestion('--public', flags)).toContain('--public-url')
  expect(suggestion('--colour', flags)).toBe('')
})
