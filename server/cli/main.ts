#!/usr/bin/env node
// Nothing but built-in modules is imported before the version check: on an older Node, SQLite crashes the process.
import { spawn } from 'node:child_process'
import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'

/** This is the first version that can add the system's certificate authorities to its own. */
const NEEDED_NODE = '24.5'

const require = createRequire(import.meta.url)

function nodeIn(name: string): string[] {
  try {
    const folder = dirname(require.resolve(`${name}/package.json`))
    return ['node.exe', 'node'].map((program) => join(folder, 'bin', program)).filter(existsSync)
  } catch {
    return []
  }
}

/** Of our optional packages, npm installs the one for this system. They hold Node itself, and need no script. */
function packagedNode(): string | undefined {
  const system = `${process.platform === 'win32' ? 'win' : process.platform}-${process.arch}`
  return [`node-${system}`, `node-bin-${system}`, 'node'].flatMap(nodeIn)[0]
}

function startAgainOnNewerNode(): void {
  const node = packagedNode()
  if (!node || node === process.execPath) {
    console.error(`gatehouse: needs Node ${NEEDED_NODE} or later, and this is Node ${process.versions.node}.`)
    console.error('Install a newer Node, or install Gatehouse again with --include=optional.')
    process.exit(1)
  }
  const child = spawn(node, process.argv.slice(1), { stdio: 'inherit' })
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.on(signal, () => child.kill(signal))
  child.on('exit', (code) => process.exit(code ?? 1))
}

if (process.versions.node.localeCompare(NEEDED_NODE, 'en', { numeric: true }) < 0) startAgainOnNewerNode()
else await (await import('./commands.ts')).runCommand(process.argv.slice(2))
