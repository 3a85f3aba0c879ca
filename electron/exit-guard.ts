import { app, type BrowserWindow, ipcMain, powerMonitor } from 'electron'
import { LEAVE, LEAVE_REQUESTED } from './channels.ts'
import type { Supervisor } from './launch/supervisor.ts'
import { checkLeave, mayLeaveFreely } from './leaving.ts'
import { isKioskPage, isQuitKey } from './policy.ts'

/** app.exit() skips the `close` and `before-quit` events, which are always refused. */
export function quit(server: Supervisor, code = 0): void {
  void server.stop().then(() => app.exit(code))
}

/** Turns every way of closing the kiosk into a request for a staff password. */
export function guardExit(kiosk: BrowserWindow, server: Supervisor): void {
  const contents = kiosk.webContents
  const requestLeave = (event: { preventDefault(): void }): void => {
    event.preventDefault()
    void mayLeaveFreely(server).then((free) => (free ? quit(server) : contents.send(LEAVE_REQUESTED)))
  }
  kiosk.on('close', requestLeave)
  app.on('before-quit', requestLeave)
  contents.on('before-input-event', (event, input) => {
    if (isQuitKey(input)) requestLeave(event)
  })

  ipcMain.handle(LEAVE, async ({ sender, senderFrame }, login: unknown) => {
    const fromKiosk = sender === contents && isKioskPage(senderFrame?.url ?? '', server.address)
    const result = fromKiosk ? await checkLeave(server, login) : { error: 'forbidden' }
    if (result.error === undefined) quit(server)
    return result
  })

  // The operating system needs no password.
  powerMonitor.on('shutdown', () => quit(server))
  kiosk.on('session-end', () => quit(server))
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => quit(server))
}
