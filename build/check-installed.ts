// Runs the door on the machine's own Node: by `npm start`, and installed in empty folders from a tarball and a git URL.
import assert from 'node:assert/strict'
import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { globSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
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

/** The environment of a user's terminal: it lacks this clone's Node and npm's variables. It opens no browser. */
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

function install(folder: string, what: string): void {
  mkdirSync(folder)
  writeFileSync(join(folder, 'package.json'), '{}')
  output(folder, 'npm', 'install', what)
}

/** `command` is given `--port=0`, since 4680 may be a running kiosk's. */
async function runDoor(cwd: string, command: string, ...args: string[]): Promise<number | null> {
  const config = mkdtempSync(join(scratch, 'config-'))
  const door = spawn(command, [...args, '--port=0'], {
    cwd,
    env: { ...env, HOME: config, XDG_CONFIG_HOME: config },
    stdio: ['ignore', 'pipe', 'inherit'],
    timeout: STEP_MS,
  })
  // `exit` would come too early, because npm ends before the server that it started.
  const closed = once(door, 'close')
  try {
    let link: string | undefined
    for await (const line of createInterface(door.stdout)) if ((link = /http:\S+/.exec(line)?.[0])) break
    assert.ok(link, `${command} printed no link`)
    await tryDoor(link)
    assert.ok(globSync('**/gatehouse.db', { cwd: config }).length > 0, 'The default data folder was not used')
  } finally {
    door.stdout.resume()
    door.kill('SIGTERM')
    await closed
  }
  return door.exitCode
}

async function runPackage(folder: string): Promise<void> {
  const installed = join(folder, 'node_modules/gatehouse')
  assert.deepEqual(undeclaredPackages(installed), [], 'Missing from "dependencies"')
  const code = await runDoor(folder, join(folder, 'node_modules/.bin/gatehouse'), 'open')
  assert.equal(code, 0, 'gatehouse did not stop cleanly')
}

const WAYS: Record<string, (folder: string) => Promise<unknown>> = {
  start: () => runDoor(ROOT, 'npm', 'start', '--'),
  tarball(folder) {
    const tarball = output(ROOT, 'npm', 'pack', '--pack-destination', scratch).split('\n').at(-1) ?? ''
    install(folder, join(scratch, tarball))
    // From a lock file npm knows less about each package, and may try to compile one.
    output(folder, 'npm', 'ci')
    return runPackage(folder)
  },
  git(folder) {
    // The files go into a new repository, so that uncommitted changes are tried too.
    const repository = join(scratch, 'gatehouse.git')
    output(scratch, 'git', 'init', '--bare', repository)
    const git = (...args: string[]): string =>
      output(ROOT, 'git', `--git-dir=${repository}`, '--work-tree=.', ...COMMITTER, ...args)
    git('add', '--all')
    git('commit', '--message=Try')
    // npm makes a fresh clone, and runs a plain `npm install` and our build in it.
    install(folder, `git+${pathToFileURL(repository).href}`)
    return runPackage(folder)
  },
}

try {
  const asked = process.argv.slice(2)
  const versions = `Node ${output(scratch, 'node', '--version')} with npm ${output(scratch, 'npm', '--version')}`
  for (const way of asked.length > 0 ? asked : Object.keys(WAYS)) {
    assert.ok(WAYS[way], `Name a way: ${Object.keys(WAYS).join(', ')}`)
    await WAYS[way](join(scratch, way))
    console.log(`By "${way}", the door works on ${versions}.`)
  }
} finally {
  rmSync(scratch, { recursive: true, force: true })
}
