// Packs the built app around a stand-in for Electron, unpacks it away from node_modules, and runs its door.
import assert from 'node:assert/strict'
import { existsSync, globSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { serveArguments } from '../electron/launch/launch-options.ts'
import { forkNodeServer } from '../electron/launch/node-server.ts'
import { Supervisor } from '../electron/launch/supervisor.ts'
import { ROOT, run } from './processes.mjs'
import { tryDoor } from './try-door.ts'

/** In Electron's binary, this mark, a version and a count come before the fuses, one character each. */
const FUSE_WIRE = 'dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x08'

async function runTool(script: string, ...args: string[]): Promise<void> {
  const { code } = await run(process.execPath, [join(ROOT, 'node_modules', script), ...args])
  assert.equal(code, 0, `${script} failed`)
}

/** electron-builder first checks the whole configuration against its schema, for every system. */
async function pack(scratch: string): Promise<string> {
  const standIn = join(scratch, 'electron')
  mkdirSync(join(standIn, 'resources'), { recursive: true })
  writeFileSync(join(standIn, 'electron'), `${FUSE_WIRE}10110001`, { mode: 0o755 })
  await runTool(
    'electron-builder/cli.js',
    ...['--linux', 'dir', '--x64', '--config', 'build/electron-builder.json'],
    `--config.electronDist=${standIn}`,
    `--config.directories.output=${scratch}/release`,
  )
  return join(scratch, 'release/linux-unpacked')
}

async function checkServer(app: string, data: string): Promise<void> {
  const entry = join(app, 'dist/server/cli/main.js')
  const server = new Supervisor(() => forkNodeServer(entry, serveArguments({ data, port: '0' })))
  try {
    const link = await new Promise<string>((ready, fail) => {
      server
        .on('ready', ready)
        .on('gaveUp', (message) => fail(new Error(message)))
        .start()
    })
    await tryDoor(link)
  } finally {
    await server.stop()
  }
}

const scratch = mkdtempSync(join(tmpdir(), 'gatehouse-packed-'))
try {
  const packed = await pack(scratch)
  assert.equal(
    readFileSync(join(packed, 'gatehouse'), 'latin1'),
    `${FUSE_WIRE}00001100`,
    'The fuses are not set',
  )
  for (const pattern of [
    '70-gatehouse-scanners.rules',
    'app.asar.unpacked/node_modules/better-sqlite3/**/*.node',
  ]) {
    assert.ok(
      globSync(pattern, { cwd: join(packed, 'resources') }).length > 0,
      `The resources lack ${pattern}`,
    )
  }

  const app = join(scratch, 'app')
  await runTool('@electron/asar/bin/asar.js', 'extract', join(packed, 'resources/app.asar'), app)
  for (const file of ['dist/electron/main.js', 'dist/preload/preload.cjs']) {
    assert.ok(existsSync(join(app, file)), `The packed app lacks ${file}`)
  }
  assert.deepEqual(
    globSync('node_modules/{node-linux-*,electron,vite}', { cwd: app }),
    [],
    'Packed needlessly',
  )
  await checkServer(app, join(scratch, 'data'))
  console.log('The packed app runs its door.')
} finally {
  rmSync(scratch, { recursive: true, force: true })
}
