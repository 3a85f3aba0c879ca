import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

/**
 * @param {string} folder
 * @returns {boolean} whether the package ships a binding.gyp, and says that it need not be built
 */
const declinesBuild = (folder) =>
  existsSync(join(folder, 'binding.gyp')) &&
  JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')).gypfile === false

/**
 * The lock file, with each installed package's `"gypfile": false`. npm obeys that field there, but drops it whenever it
 * writes the file. Without it, `npm ci` runs node-gyp on better-sqlite3, which needs Python.
 * @param {string} root
 */
export function lockWithGypfiles(root) {
  const lock = JSON.parse(readFileSync(join(root, 'package-lock.json'), 'utf8'))
  for (const [path, entry] of Object.entries(lock.packages)) {
    if (declinesBuild(join(root, path))) entry.gypfile = false
  }
  return lock
}

/** @param {string} root */
export function restoreGypfiles(root) {
  const file = join(root, 'package-lock.json')
  const before = readFileSync(file, 'utf8')
  const after = `${JSON.stringify(lockWithGypfiles(root), null, 2)}\n`
  if (after !== before.replaceAll('\r\n', '\n')) writeFileSync(file, after)
}
