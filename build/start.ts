import { join } from 'node:path'
import { launchFlags, type LaunchOptions, parseLaunchOptions } from '../shared/launch/launch-options.ts'
import { hasDisplay } from '../shared/launch/desktop.ts'
import { runInBrowser } from '../shared/launch/in-browser.ts'
import { build, STATE_FOLDER } from './build.ts'
import { installedElectron, obtainElectron } from './electron-binary.ts'
import { isBorrowed } from './install.mjs'
import { Failure, ROOT, run } from './processes.mjs'

const USAGE = 'npm start -- [--data DIR] [--port N] [--host H] [--public-url URL]'
const SERVER_ENTRY = join(ROOT, 'dist/server/cli/main.js')
const ELECTRON_PACKAGE = join(ROOT, 'node_modules/electron')
/** The loader's exit code for a missing system library. */
const CANNOT_LOAD = 127
/** A crash this soon means that Electron does not run here, as where its sandbox is not allowed. */
const LAUNCH_MS = 10_000

function readOptions(args: string[]): LaunchOptions {
  try {
    // npm runs scripts in the project's folder, but a relative path means the one that the user is in.
    return parseLaunchOptions(args, { cwd: process.env.INIT_CWD ?? process.cwd(), strict: true })
  } catch (error) {
    throw new Failure(`${error instanceof Error ? error.message : String(error)}\nUsage: ${USAGE}`)
  }
}

async function runInElectron(options: LaunchOptions): Promise<{ code: number } | { obstacle: string }> {
  if (process.env.GATEHOUSE_SHELL === 'browser') return { obstacle: 'GATEHOUSE_SHELL is "browser"' }
  if (!hasDisplay(process.platform, process.env)) return { obstacle: 'there is no display' }
  if (process.platform === 'linux' && process.getuid?.() === 0) return { obstacle: 'it does not run as root' }
  const binary = isBorrowed(ROOT)
    ? installedElectron(ELECTRON_PACKAGE)
    : await obtainElectron(ELECTRON_PACKAGE, join(ROOT, STATE_FOLDER, 'electron-download-failed'))
  if (!binary) return { obstacle: 'it could not be downloaded; "npx install-electron" tries again' }

  // Editors that are built on Electron leave this set in their terminals.
  const { ELECTRON_RUN_AS_NODE, ...env } = process.env
  const startedAt = performance.now()
  const { code, crashed } = await run(binary, [ROOT, ...launchFlags(options)], { env })
  const neverRan = (crashed || code === CANNOT_LOAD) && performance.now() - startedAt < LAUNCH_MS
  return neverRan ? { obstacle: 'it does not start on this machine' } : { code }
}

export async function start(args: string[]): Promise<number> {
  const options = readOptions(args)
  await build(ROOT)
  const outcome = await runInElectron(options)
  if ('code' in outcome) return outcome.code
  console.log(`Starting without Electron (${outcome.obstacle}): the kiosk runs in a browser.`)
  return runInBrowser(SERVER_ENTRY, options)
}
