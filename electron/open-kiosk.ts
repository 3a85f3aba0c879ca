import { join } from 'node:path'
import { app, type BrowserWindow, dialog, powerSaveBlocker, session } from 'electron'
import { confineSession } from './confine.ts'
import { guardExit, quit } from './exit-guard.ts'
import { createKioskWindow } from './kiosk-window.ts'
import { whenServerGivesUp } from './last-resort.ts'
import { FAULT } from './launch/keep-open.ts'
import { type LaunchOptions, serveArguments } from './launch/launch-options.ts'
import { logTrouble, type ServerProcess, Supervisor } from './launch/supervisor.ts'
import { offerPrinting } from './printing.ts'
import { loginItemFor, offerStartAtLogin } from './start-at-login.ts'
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

/** A dialog without a parent could be hidden behind the full-screen window. */
async function showError(kiosk: BrowserWindow, message: string): Promise<void> {
  await dialog.showMessageBox(kiosk, { type: 'error', title: 'Gatehouse', message })
}

export function openKiosk(options: LaunchOptions, log: (line: string) => void): void {
  const loginItem = loginItemFor(options)
  const fork = (args: string[]): ServerProcess => forkUtilityServer(SERVER_ENTRY, args, loginItem.isOn())
  const server = new Supervisor((url) => fork(serveArguments(options, url)))
  // Electron would show the stack in a dialog, which nobody at an unattended door closes.
  process.on('uncaughtException', (error) => {
    log(`The window failed: ${error.stack}`)
    quit(server, FAULT)
  })

  confineSession(session.defaultSession, server)
  const kiosk = createKioskWindow(server, options.screen)
  guardExit(kiosk, server)
  offerPrinting(kiosk, server)
  offerStartAtLogin(kiosk, server, loginItem)
  powerSaveBlocker.start('prevent-display-sleep')

  app.on('second-instance', () => {
    if (kiosk.isMinimized()) kiosk.restore()
    kiosk.focus()
  })
  logTrouble(server, options.data)
  whenServerGivesUp(server, options.data, {
    fork,
    askToRestore: (backupAt) => askToRestore(kiosk, backupAt),
    showError: (message) => showError(kiosk, message),
    quit: () => quit(server, 1),
  })
  server.start()
}
