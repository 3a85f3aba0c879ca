import { mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { app, type BrowserWindow, dialog, Menu, powerSaveBlocker, session } from 'electron'
import { confineSession } from './confine.ts'
import { guardExit, quit } from './exit-guard.ts'
import { createKioskWindow } from './kiosk-window.ts'
import { whenServerGivesUp } from './last-resort.ts'
import { type LaunchOptions, parseLaunchOptions, serveArguments } from '../shared/launch/launch-options.ts'
import { offerPrinting } from './printing.ts'
import { logTrouble, Supervisor } from '../shared/launch/supervisor.ts'
import { offerStartAtLogin } from './start-at-login.ts'
import { forkUtilityServer } from './utility-server.ts'

const SERVER_ENTRY = join(import.meta.dirname, '../server/cli/main.js')

async function askToRestore(kiosk: BrowserWindow, backupAt: string): Promise<boolean> {
  const { response } = await dialog.showMessageBox(kiosk, {
    type: 'warning',
    title: 'Gatehouse',
    message: 'The database is damaged.',
    detail: `The newest good backup is from ${new Date(backupAt).toLocaleString()}. Restoring it loses what happened since then. The damaged file is kept aside.`,
    buttons: ['Quit', 'Restore the backup'],
    defaultId: 0,
    cancelId: 0,
  })
  return response === 1
}

function openKiosk(options: LaunchOptions): void {
  const server = new Supervisor((url) => forkUtilityServer(SERVER_ENTRY, serveArguments(options, url)))
  confineSession(session.defaultSession, server)
  const kiosk = createKioskWindow(server)
  guardExit(kiosk, server)
  offerPrinting(kiosk, server)
  offerStartAtLogin(kiosk, server, options)
  powerSaveBlocker.start('prevent-display-sleep')

  app.on('second-instance', () => {
    if (kiosk.isMinimized()) kiosk.restore()
    kiosk.focus()
  })
  logTrouble(server, options.data)
  whenServerGivesUp(server, options.data, {
    fork: (args) => forkUtilityServer(SERVER_ENTRY, args),
    askToRestore: (backupAt) => askToRestore(kiosk, backupAt),
    showError: (message) => dialog.showErrorBox('Gatehouse', message),
    quit: () => quit(server, 1),
  })
  server.start()
}

function fail(error: unknown): void {
  const message = `Gatehouse cannot start: ${error instanceof Error ? error.message : String(error)}`
  console.error(message)
  dialog.showErrorBox('Gatehouse', message)
  app.exit(1)
}

try {
  const options = parseLaunchOptions(process.argv.slice(1), { cwd: process.cwd(), strict: false })
  // The single-instance lock belongs to this folder, so it is set first.
  const profile = join(options.data, 'window')
  mkdirSync(profile, { recursive: true, mode: 0o700 })
  app.setPath('userData', profile)

  if (app.requestSingleInstanceLock()) {
    app.enableSandbox()
    Menu.setApplicationMenu(null)
    // A top-level await would hang: `ready` waits for this module to finish.
    app
      .whenReady()
      .then(() => openKiosk(options))
      .catch(fail)
  } else {
    console.log('Gatehouse is already open.')
    app.exit(0)
  }
} catch (error) {
  fail(error)
}
