import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { Failure } from './processes.mjs'

const NEEDED_MAJOR = 24

/**
 * Asks the program itself, since the file may be missing, or made for another system.
 * @param {string} node
 */
function isNewEnough(node) {
  const { stdout } = spawnSync(node, ['--version'], { encoding: 'utf8' })
  return Number(/^v(\d+)\./.exec(stdout ?? '')?.[1]) >= NEEDED_MAJOR
}

/**
 * The Node to run on: that of the optional package for this system, or else the user's own.
 * @param {string} root
 * @param {string[]} [own]
 */
export function findNode(root, own = [process.execPath, process.env.npm_node_execpath ?? 'node']) {
  const { optionalDependencies = {} } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))
  const program = process.platform === 'win32' ? 'node.exe' : 'node'
  const packaged = Object.keys(optionalDependencies).map((name) =>
    join(root, 'node_modules', name, 'bin', program),
  )
  const found = [...packaged, ...own].find(isNewEnough)
  if (found) return found
  throw new Failure(
    `Gatehouse needs Node ${NEEDED_MAJOR}, and no package has supplied it. ` +
      `Install Node ${NEEDED_MAJOR} or newer, or run "npm ci --include=optional".`,
  )
}
