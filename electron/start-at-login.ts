import { app, type BrowserWindow, ipcMain } from 'electron'
import { START_AT_LOGIN } from './channels.ts'
import { launchFlags, type LaunchOptions } from './launch/launch-options.ts'
import type { Supervisor } from './launch/supervisor.ts'
import { autostartEntry, type LoginItem, systemLoginItem } from './login-item.ts'
import { isKioskPage } from './policy.ts'

/** Runs this same command at login. */
export function loginItemFor(options: LaunchOptions): LoginItem {
  const launch = {
    // An AppImage runs from a mount that is gone at the next login.
    program: process.env.APPIMAGE ?? process.execPath,
    args: [...(app.isPackaged ? [] : [app.getAppPath()]), ...launchFlags(options)],
  }
  return process.platform === 'linux'
    ? autostartEntry(app.getPath('appData'), launch)
    : systemLoginItem(app, launch)
}

/** Lets the kiosk's own pages read and change whether Gatehouse starts at login. */
export function offerStartAtLogin(kiosk: BrowserWindow, server: Supervisor, item: LoginItem): void {
  ipcMain.handle(START_AT_LOGIN, ({ sender, senderFrame }, on: unknown) => {
    if (sender !== kiosk.webContents || !isKioskPage(senderFrame?.url ?? '', server.address)) return false
    if (typeof on === 'boolean' && on !== item.isOn()) {
      item.set(on)
      // The server moves its data key out of the keyring, or back, when it starts. That must happen before a power cut.
      if (process.platform === 'linux') server.replace()
    }
    return item.isOn()
  })
}
