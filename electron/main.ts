import { mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { app, dialog, Menu } from 'electron'
import { openLog } from '../server/base/log-file.ts'
import { switchesForScreen } from './launch/desktop.ts'
import { keepOpen, KEPT } from './launch/keep-open.ts'
import { type LaunchOptions, parseLaunchOptions } from './launch/launch-options.ts'
import { menuFor } from './menu.ts'
import { openKiosk } from './open-kiosk.ts'

function fail(error: unknown): void {
  const message = `Gatehouse cannot start: ${error instanceof Error ? error.message : String(error)}`
  console.error(message)
  dialog.showErrorBox('Gatehouse', message)
  app.exit(1)
}

function useProfile(folder: string): void {
  mkdirSync(folder, { recursive: true, mode: 0o700 })
  app.setPath('userData', folder)
}

/** An installed app has no launcher, so its first process opens no window and keeps a second one running. */
async function beKeeper({ data, screen }: LaunchOptions): Promise<void> {
  useProfile(join(data, 'window', 'keeper'))
  app.disableHardwareAcceleration()
  await app.whenReady()
  app.dock?.hide()
  const args = [...switchesForScreen(screen, process.env), ...process.argv.slice(1)]
  const outcome = await keepOpen({ program: process.execPath, args, env: process.env }, openLog(data))
  if ('obstacle' in outcome) throw new Error(`${outcome.obstacle}.`)
  app.exit(outcome.code)
}

async function beShell(options: LaunchOptions): Promise<void> {
  // The single-instance lock belongs to this folder, so it is set first.
  useProfile(join(options.data, 'window'))
  if (!app.requestSingleInstanceLock()) {
    console.log('Gatehouse is already open.')
    return app.exit(0)
  }
  await app.whenReady()
  const menu = menuFor(process.platform)
  if (menu) Menu.setApplicationMenu(Menu.buildFromTemplate(menu))
  openKiosk(options, openLog(options.data))
}

// Each window asks for its own sandbox. app.enableSandbox() would remove the --no-sandbox that an AppImage adds where
// the system allows no user namespaces.
async function main(): Promise<void> {
  const options = parseLaunchOptions(process.argv.slice(1), { cwd: process.cwd(), strict: false })
  Menu.setApplicationMenu(null)
  await (app.isPackaged && !process.env[KEPT] ? beKeeper(options) : beShell(options))
}

// A top-level await would hang: `ready` waits for this module to finish.
main().catch(fail)
