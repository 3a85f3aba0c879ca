import { app, type BrowserWindow, type Session, type WebContents, type WebPreferences } from 'electron'
import { freePath } from './downloads.ts'
import { isKioskPage, isOwnDownload, isPermitted, isWalletPage } from './policy.ts'
import type { Supervisor } from '../shared/launch/supervisor.ts'

export const SANDBOXED = {
  sandbox: true,
  contextIsolation: true,
  nodeIntegration: false,
  webviewTag: false,
  devTools: false,
  // The spell checker downloads its dictionaries.
  spellcheck: false,
} as const satisfies WebPreferences

const PHONE = { width: 400, height: 760, useContentSize: true }

function limitNavigation(contents: WebContents, allowed: (url: string) => boolean): void {
  const check = (event: { url: string; preventDefault(): void }): void => {
    if (!allowed(event.url)) event.preventDefault()
  }
  contents.on('will-frame-navigate', check)
  contents.on('will-redirect', check)
}

/** Keeps the kiosk on the server's pages, and lets it open the web wallet and nothing else. */
export function confineWindow(kiosk: BrowserWindow, server: Supervisor): void {
  limitNavigation(kiosk.webContents, (url) => isKioskPage(url, server.address))
  kiosk.webContents.setWindowOpenHandler(({ url }) => {
    if (!isWalletPage(url, server.address)) return { action: 'deny' }
    return {
      action: 'allow',
      overrideBrowserWindowOptions: {
        ...PHONE,
        parent: kiosk,
        kiosk: false,
        fullscreen: false,
        fullscreenable: false,
        minimizable: false,
        webPreferences: SANDBOXED,
      },
    }
  })
  kiosk.webContents.on('did-create-window', ({ webContents }) => {
    limitNavigation(webContents, (url) => isWalletPage(url, server.address))
    webContents.setWindowOpenHandler(() => ({ action: 'deny' }))
  })
}

export function confineSession(session: Session, server: Supervisor): void {
  session.setPermissionRequestHandler((_contents, permission, answer, details) =>
    answer(isPermitted(permission, details.requestingUrl, server.address)),
  )
  session.setPermissionCheckHandler((_contents, permission, origin, details) =>
    isPermitted(permission, details.requestingUrl ?? origin, server.address),
  )
  session.on('will-download', (event, item, contents) => {
    if (!isOwnDownload(item.getURL(), contents.getURL(), server.address)) return event.preventDefault()
    // With a path set there is no save dialog, which would be a file manager.
    item.setSavePath(freePath(app.getPath('downloads'), item.getFilename()))
  })
}
