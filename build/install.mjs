import { existsSync, lstatSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { whyInstallFailed } from './install-failure.mjs'
import { Failure, run } from './processes.mjs'
import { nodePackages } from './runtime.mjs'

/** @typedef {Record<string, { version?: string, integrity?: string, optional?: boolean }>} Packages */

/**
 * @param {string} file
 * @returns {Packages}
 */
const readPackages = (file) => JSON.parse(readFileSync(file, 'utf8')).packages

/**
 * True where node_modules is a link. It is then someone else's, and is never changed.
 * @param {string} root
 */
export const isBorrowed = (root) =>
  lstatSync(join(root, 'node_modules'), { throwIfNoEntry: false })?.isSymbolicLink() ?? false

/**
 * Compares the lock file with npm's record of what it installed. Optional packages may be absent.
 * @param {string} root
 */
export function needsInstall(root) {
  if (isBorrowed(root)) return false
  const wanted = Object.entries(readPackages(join(root, 'package-lock.json'))).filter(([path]) => path !== '')
  try {
    const installed = readPackages(join(root, 'node_modules/.package-lock.json'))
    return wanted.some(([path, { version, integrity, optional }]) => {
      const found = installed[path]
      if (!found || !existsSync(join(root, path))) return !optional
      return found.version !== version || found.integrity !== integrity
    })
  } catch {
    // npm writes its record last, so an install that was cut short has none.
    return true
  }
}

/**
 * Runs the npm that started us, on its own Node: ours may be the one in node_modules, which it replaces.
 * @param {string} root
 * @param {string[]} command
 */
function npm(root, command) {
  // The npm that started us hands its settings down, as in `npm pack --dry-run`.
  const here = ['--global=false', '--dry-run=false', '--json=false', '--loglevel=error']
  // Every native package comes built, so a script could only fail.
  const args = [...command, ...here, '--ignore-scripts']
  const { npm_execpath: cli, npm_node_execpath: node } = process.env
  /** @type {import('node:child_process').SpawnOptions} */
  const options = { cwd: root, stdio: ['inherit', 'inherit', 'pipe'] }
  if (node && cli?.endsWith('npm-cli.js')) return run(node, [cli, ...args], options)
  return run(['npm', ...args].join(' '), [], { ...options, shell: true })
}

/** @param {string} root */
export async function ensureInstalled(root) {
  if (!needsInstall(root)) return
  console.log('Installing packages…')
  // `npm ci` empties node_modules, and Windows cannot delete a program that is running.
  const inPlace = process.platform === 'win32' && process.execPath.startsWith(join(root, 'node_modules'))
  const command = inPlace ? ['install', '--no-save'] : ['ci']
  const flags = ['--include=dev', '--include=optional', '--no-audit', '--no-fund']
  const { code, stderr } = await npm(root, [...command, ...flags])
  // npm 10 can exit with 0 after its downloads have failed.
  if (code !== 0 || needsInstall(root)) {
    throw new Failure(`The packages could not be installed. ${whyInstallFailed(stderr)}`)
  }
}

/**
 * Puts Node 24 on the PATH of `npm run` and `npx`. npm 10 removes that link with the other systems' packages, which
 * name the same command.
 * @param {string} root
 */
export async function ensureNodeLinked(root) {
  if (isBorrowed(root) || existsSync(join(root, 'node_modules/.bin/node'))) return
  const installed = nodePackages(root).filter((name) => existsSync(join(root, 'node_modules', name)))
  if (installed.length > 0) await npm(root, ['rebuild', ...installed])
}

/**
 * npm runs `prepare` before it packs, also for a git URL, but after installing a clone's own packages too.
 * @param {string} root
 * @param {NodeJS.ProcessEnv} env
 */
export function isBeingPacked(root, { npm_command: command = '', npm_config_local_prefix: project = '' }) {
  return ['pack', 'publish'].includes(command) || resolve(project) !== resolve(root)
}
