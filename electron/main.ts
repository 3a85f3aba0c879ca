import { mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { app, dialog, Menu, powerSaveBlocker, session } from 'electron'
import { confineSession } from './confine.ts'
import { guardExit, quit } from './exit-guard.ts'
import { createKioskWindow } from './kiosk-window.ts'
import { type LaunchOptions, parseLaunchOptions, serveArguments } from '../shared/launch/launch-options.ts'
import { offerPrinting } from './printing.ts'
import { logTrouble, Supervisor } from '../shared/launch/supervisor.ts'
import { offerStartAtLogin } from './start-at-login.ts'
import { forkUtilityServer } from './utility-server.ts'

const SERVER_ENTRY = join(import.meta.dirname, '../server/cli/main.js')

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
  server.on('gaveUp', (message) => {
    dialog.showErrorBox('Gatehouse', message)
    // A kiosk in use stays up, saying "out of service", and does not bare the desktop to the queue.
    if (!server.address) quit(server, 1)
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
