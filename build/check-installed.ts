// Installs the package in empty folders, from a tarball and from a git URL, and runs its door on the machine's own Node.
import assert from 'node:assert/strict'
import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, join } from 'node:path'
import { createInterface } from 'node:readline'
import { pathToFileURL } from 'node:url'
import { undeclaredPackages } from './built-imports.ts'
import { ROOT } from './processes.mjs'
import { tryDoor } from './try-door.ts'

const STEP_MS = 1_800_000
const COMMITTER = ['user.name=check', 'user.email=', 'commit.gpgsign=false'].flatMap((pair) => ['-c', pair])
const scratch = mkdtempSync(join(tmpdir(), 'gatehouse-installed-'))

/** As in a user's terminal: without this clone's Node, or what `npm run` has set. Nor may a browser open. */
const env: NodeJS.ProcessEnv = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) =>
        !/^(npm_(package|lifecycle)_|npm_config_local_prefix|GATEHOUSE_|(WAYLAND_)?DISPLAY)/.test(name),
    ),
  ),
  PATH: process.env.PATH?.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
  SSH_CONNECTION: 'none',
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
  npm_config_loglevel: 'error',
}

function output(cwd: string, command: string, ...args: string[]): string {
  const text = execFileSync(command, args, { cwd, env, encoding: 'utf8', timeout: STEP_MS, stdio: 'pipe' })
  return text.trim()
}

function install(folder: string, ...what: string[]): void {
  mkdirSync(folder)
  writeFileSync(join(folder, 'package.json'), '{}')
  output(folder, 'npm', 'install', ...what)
}

async function runDoor(folder: string): Promise<void> {
  const home = join(folder, 'home')
  // With no arguments it would take port 4680, which may be a running kiosk's.
  const door = spawn(join(folder, 'node_modules/.bin/gatehouse'), ['open', '--port=0'], {
    env: { ...env, HOME: home, XDG_CONFIG_HOME: home },
    stdio: ['ignore', 'pipe', 'inherit'],
    timeout: STEP_MS,
  })
  const exited = once(door, 'exit')
  try {
    let link: string | undefined
    for await (const line of createInterface(door.stdout)) if ((link = /http:\S+/.exec(line)?.[0])) break
    assert.ok(link, 'gatehouse printed no link')
    await tryDoor(link)
    assert.ok(existsSync(home), 'gatehouse did not use the default data folder')
  } finally {
    door.kill('SIGTERM')
    await exited
  }
  assert.equal(door.exitCode, 0, 'gatehouse did not stop cleanly')
}

const WAYS: Record<string, (folder: string) => void> = {
  tarball(folder) {
    const tarball = output(ROOT, 'npm', 'pack', '--pack-destination', scratch).split('\n').at(-1) ?? ''
    // The strictest that a user's policy on install scripts can be.
    install(folder, '--ignore-scripts', join(scratch, tarball))
  },
  git(folder) {
    // A repository of its own, so that the files are tried as they are now, committed or not.
    const repository = join(scratch, 'gatehouse.git')
    output(scratch, 'git', 'init', '--bare', repository)
    const git = (...args: string[]): string =>
      output(ROOT, 'git', `--git-dir=${repository}`, '--work-tree=.', ...COMMITTER, ...args)
    git('add', '--all')
    git('commit', '--message=Try')
    install(folder, `git+${pathToFileURL(repository).href}`)
  },
}

try {
  const asked = process.argv.slice(2)
  for (const way of asked.length > 0 ? asked : Object.keys(WAYS)) {
    const folder = join(scratch, way)
    assert.ok(WAYS[way], `Name a way to install: ${Object.keys(WAYS).join(', ')}`)
    WAYS[way](folder)
    assert.deepEqual(
      undeclaredPackages(join(folder, 'node_modules/gatehouse')),
      [],
      'Missing from "dependencies"',
    )
    await runDoor(folder)
    console.log(`Installed by ${way}, the door works on Node ${output(folder, 'node', '--version')}.`)
  }
} finally {
  rmSync(scratch, { recursive: true, force: true })
}
