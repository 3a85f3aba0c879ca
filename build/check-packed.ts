// Packs the built app around a stand-in for Electron, unpacks it away from node_modules, and starts its server.
import assert from 'node:assert/strict'
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { serveArguments } from '../shared/launch/launch-options.ts'
import { Supervisor } from '../shared/launch/supervisor.ts'
import { forkNodeServer } from './node-server.ts'
import { ROOT, run } from './processes.mjs'

async function runTool(script: string, ...args: string[]): Promise<void> {
  const { code } = await run(process.execPath, [join(ROOT, 'node_modules', script), ...args])
  assert.equal(code, 0, `${script} failed`)
}

async function packAndUnpack(scratch: string): Promise<string> {
  const standIn = join(scratch, 'electron')
  mkdirSync(join(standIn, 'resources'), { recursive: true })
  writeFileSync(join(standIn, 'electron'), '', { mode: 0o755 })
  await runTool(
    'electron-builder/cli.js',
    ...['--linux', 'dir', '--x64', '--config', 'build/electron-builder.json'],
    `--config.electronDist=${standIn}`,
    `--config.directories.output=${scratch}/release`,
  )
  const app = join(scratch, 'app')
  await runTool(
    '@electron/asar/bin/asar.js',
    'extract',
    `${scratch}/release/linux-unpacked/resources/app.asar`,
    app,
  )
  return app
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
    for (const path of ['/health', '/setup', '/kiosk']) {
      assert.equal((await fetch(new URL(path, link))).status, 200, `The packed server does not serve ${path}`)
    }
  } finally {
    await server.stop()
  }
}

const scratch = mkdtempSync(join(tmpdir(), 'gatehouse-packed-'))
try {
  const app = await packAndUnpack(scratch)
  for (const file of ['dist/electron/main.js', 'dist/preload/preload.cjs']) {
    assert.ok(existsSync(join(app, file)), `The packed app lacks ${file}`)
  }
  for (const name of ['node', 'electron', 'vite']) {
    assert.ok(!existsSync(join(app, 'node_modules', name)), `The packed app holds the package ${name}`)
  }
  await checkServer(app, join(scratch, 'data'))
  console.log('The packed app serves its pages.')
} finally {
  rmSync(scratch, { recursive: true, force: true })
}
