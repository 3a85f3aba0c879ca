#!/usr/bin/env node
// Nothing but built-in modules is imported before the version check: on an older Node, SQLite crashes the process.
import { spawn } from 'node:child_process'
import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'

const NEEDED_NODE = 24

function packagedNode(): string | undefined {
  try {
    const folder = dirname(createRequire(import.meta.url).resolve('node/package.json'))
    return ['node.exe', 'node'].map((name) => join(folder, 'bin', name)).find(existsSync)
  } catch {
    return undefined
  }
}

function startAgainOnNewerNode(): void {
  const node = packagedNode()
  if (!node || node === process.execPath) {
    console.error(`gatehouse: needs Node ${NEEDED_NODE} or later, and this is Node ${process.versions.node}.`)
    process.exit(1)
  }
  const child = spawn(node, process.argv.slice(1), { stdio: 'inherit' })
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.on(signal, () => child.kill(signal))
  child.on('exit', (code) => process.exit(code ?? 1))
}

if (Number.parseInt(process.versions.node) < NEEDED_NODE) startAgainOnNewerNode()
else await (await import('./commands.ts')).runCommand(process.argv.slice(2))
