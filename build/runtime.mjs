import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { Failure } from './processes.mjs'

const NEEDED = '24.5'

/**
 * Asks the program itself, since the file may be missing, or made for another system.
 * @param {string} node
 */
function isNewEnough(node) {
  const { stdout } = spawnSync(node, ['--version'], { encoding: 'utf8' })
  const version = /^v([\d.]+)/.exec(stdout ?? '')?.[1] ?? '0'
  return version.localeCompare(NEEDED, 'en', { numeric: true }) >= 0
}

/**
 * Each optional package holds Node for one system.
 * @param {string} root
 */
export const nodePackages = (root) =>
  Object.keys(JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')).optionalDependencies ?? {})

/**
 * The Node to run on: that of the optional package for this system, or else the user's own.
 * @param {string} root
 * @param {string[]} [own]
 */
export function findNode(root, own = [process.execPath, process.env.npm_node_execpath ?? 'node']) {
  const program = process.platform === 'win32' ? 'node.exe' : 'node'
  const packaged = nodePackages(root).map((name) => join(root, 'node_modules', name, 'bin', program))
  const found = [...packaged, ...own].find(isNewEnough)
  if (found) return found
  throw new Failure(
    `Gatehouse needs Node ${NEEDED}, and no package has supplied it. ` +
      `Install Node ${NEEDED} or newer, or run "npm ci --include=optional".`,
  )
}
