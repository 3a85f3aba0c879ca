import { app, type BrowserWindow, ipcMain } from 'electron'
import { launchFlags, type LaunchOptions } from '../shared/launch/launch-options.ts'
import type { Supervisor } from '../shared/launch/supervisor.ts'
import { START_AT_LOGIN } from './channels.ts'
import { autostartEntry, systemLoginItem } from './login-item.ts'
import { isKioskPage } from './policy.ts'

/** Lets the kiosk's own pages read and change whether this same command runs at login. */
export function offerStartAtLogin(kiosk: BrowserWindow, server: Supervisor, options: LaunchOptions): void {
  const launch = {
    // An AppImage runs from a mount that is gone at the next login.
    program: process.env.APPIMAGE ?? process.execPath,
    args: [...(app.isPackaged ? [] : [app.getAppPath()]), ...launchFlags(options)],
  }
  const item =
    process.platform === 'linux'
      ? autostartEntry(app.getPath('appData'), launch)
      : systemLoginItem(app, launch)

  ipcMain.handle(START_AT_LOGIN, ({ sender, senderFrame }, on: unknown) => {
    if (sender !== kiosk.webContents || !isKioskPage(senderFrame?.url ?? '', server.address)) return false
    if (typeof on === 'boolean') item.set(on)
    return item.isOn()
  })
}
