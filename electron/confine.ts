import { app, type BrowserWindow, type Session, type WebContents, type WebPreferences } from 'electron'
import { freePath } from './downloads.ts'
import type { Supervisor } from './launch/supervisor.ts'
import { isKioskPage, isOwnDownload, isPermitted, isReferencePage, isWalletPage } from './policy.ts'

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
const DESKTOP = { width: 1000, height: 700 }

function limitNavigation(contents: WebContents, allowed: (url: string) => boolean): void {
  const check = (event: { url: string; preventDefault(): void }): void => {
    if (!allowed(event.url)) event.preventDefault()
  }
  contents.on('will-frame-navigate', check)
  contents.on('will-redirect', check)
}

/** The wallet and the reference pages may open, also from each other: the example login opens the wallet. */
function limitWindows(opener: BrowserWindow, server: Supervisor): void {
  const allowed = (url: string): boolean =>
    isWalletPage(url, server.address) || isReferencePage(url, server.address)
  opener.webContents.setWindowOpenHandler(({ url }) => {
    if (!allowed(url)) return { action: 'deny' }
    return {
      action: 'allow',
      overrideBrowserWindowOptions: {
        ...(isWalletPage(url, server.address) ? PHONE : DESKTOP),
        parent: opener,
        kiosk: false,
        fullscreen: false,
        fullscreenable: false,
        minimizable: false,
        webPreferences: SANDBOXED,
      },
    }
  })
  opener.webContents.on('did-create-window', (opened) => {
    limitNavigation(opened.webContents, allowed)
    limitWindows(opened, server)
  })
}

/** Keeps the kiosk, and every window that it opens, on the server's pages. */
export function confineWindow(kiosk: BrowserWindow, server: Supervisor): void {
  limitNavigation(kiosk.webContents, (url) => isKioskPage(url, server.address))
  limitWindows(kiosk, server)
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
