import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { isBorrowed, npm } from './install.mjs'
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
 * The Node to run on: that of the optional `node` package, or else the user's own.
 * @param {string} root
 * @param {string[]} [own]
 */
export async function findNode(root, own = [process.execPath, process.env.npm_node_execpath ?? 'node']) {
  const packaged = join(root, 'node_modules/node/bin', process.platform === 'win32' ? 'node.exe' : 'node')
  const found = [packaged, ...own].find(isNewEnough)
  if (found) return found

  if (!isBorrowed(root)) {
    // The package's install script fetches the binary, so npm does not know when it is missing.
    console.log(`Fetching Node ${NEEDED_MAJOR}…`)
    await npm(root, ['rebuild', 'node', '--ignore-scripts=false', '--loglevel=error'])
    if (isNewEnough(packaged)) return packaged
  }
  throw new Failure(
    `Gatehouse needs Node ${NEEDED_MAJOR}, and the "node" package has not supplied it. ` +
      `Install Node ${NEEDED_MAJOR} or newer, or run "npm ci --include=optional".`,
  )
}
