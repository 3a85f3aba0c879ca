import { join } from 'node:path'
import { hasDisplay, switchesForScreen } from '../electron/launch/desktop.ts'
import { runInBrowser } from '../electron/launch/in-browser.ts'
import { keepOpen } from '../electron/launch/keep-open.ts'
import { launchFlags, type LaunchOptions, parseLaunchOptions } from '../electron/launch/launch-options.ts'
import { openLog } from '../server/base/log-file.ts'
import { build } from './build.ts'
import { installedElectron, obtainElectron } from './electron-binary.ts'
import { isBorrowed } from './install.mjs'
import { Failure, ROOT } from './processes.mjs'

const USAGE = 'npm start -- [--data DIR] [--port N] [--host H] [--public-url URL] [--screen N]'
const SERVER_ENTRY = join(ROOT, 'dist/server/cli/main.js')
const ELECTRON_PACKAGE = join(ROOT, 'node_modules/electron')

function readOptions(args: string[]): LaunchOptions {
  try {
    // npm runs scripts in the project's folder, but a relative path means the one that the user is in.
    return parseLaunchOptions(args, { cwd: process.env.INIT_CWD ?? process.cwd(), strict: true })
  } catch (error) {
    throw new Failure(`${error instanceof Error ? error.message : String(error)}\nUsage: ${USAGE}`)
  }
}

async function runInElectron(
  options: LaunchOptions,
  signal: AbortSignal,
): Promise<{ code: number } | { obstacle: string }> {
  if (process.env.GATEHOUSE_SHELL === 'browser') return { obstacle: 'GATEHOUSE_SHELL is "browser"' }
  if (!hasDisplay(process.platform, process.env)) return { obstacle: 'there is no display' }
  if (process.platform === 'linux' && process.getuid?.() === 0) return { obstacle: 'it does not run as root' }
  if (isBorrowed(ROOT) && !installedElectron(ELECTRON_PACKAGE)) {
    return { obstacle: 'the linked node_modules lacks it; "npx install-electron" adds it' }
  }
  const electron = await obtainElectron(ELECTRON_PACKAGE, signal)
  if ('obstacle' in electron) return electron

  // Editors that are built on Electron leave this set in their terminals.
  const { ELECTRON_RUN_AS_NODE, ...env } = process.env
  const args = [ROOT, ...launchFlags(options), ...switchesForScreen(options.screen, env)]
  return keepOpen({ program: electron.binary, args, env }, openLog(options.data))
}

export async function start(args: string[]): Promise<number> {
  const options = readOptions(args)
  await build(ROOT)
  const download = new AbortController()
  try {
    const outcome = await runInElectron(options, download.signal)
    if ('code' in outcome) return outcome.code
    console.log(`Starting without Electron (${outcome.obstacle}): the kiosk runs in a browser.`)
    return await runInBrowser(SERVER_ENTRY, options)
  } finally {
    download.abort()
  }
}
