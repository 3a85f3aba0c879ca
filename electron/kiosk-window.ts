import { join } from 'node:path'
import { BrowserWindow } from 'electron'
import { confineWindow, SANDBOXED } from './confine.ts'
import { PageKeeper } from './page-keeper.ts'
import type { Supervisor } from '../shared/launch/supervisor.ts'

/** Chromium's code for a load that another one replaced. */
const ERR_ABORTED = -3

/** The window stays hidden until its first page can be painted. */
export function createKioskWindow(server: Supervisor): BrowserWindow {
  const kiosk = new BrowserWindow({
    title: 'Gatehouse',
    show: false,
    backgroundColor: '#000000',
    webPreferences: {
      ...SANDBOXED,
      preload: join(import.meta.dirname, '../preload/preload.cjs'),
      autoplayPolicy: 'no-user-gesture-required',
      // The QR code must keep rotating behind the wallet window.
      backgroundThrottling: false,
    },
  })
  kiosk.once('ready-to-show', () => {
    kiosk.show()
    kiosk.setKiosk(true)
  })
  confineWindow(kiosk, server)
  keepPageShowing(kiosk, server)
  return kiosk
}

function keepPageShowing(kiosk: BrowserWindow, server: Supervisor): void {
  const contents = kiosk.webContents
  const page = new PageKeeper((url) => {
    // A failure also arrives as did-fail-load.
    if (!kiosk.isDestroyed()) contents.loadURL(url).catch(() => undefined)
  })
  server.on('ready', (link) => page.serverReady(link))
  contents.on('did-navigate', (_event, url) => page.shown(url))
  contents.on('did-fail-load', (_event, code, _description, _url, isMainFrame) => {
    if (isMainFrame && code !== ERR_ABORTED) page.lost()
  })
  contents.on('render-process-gone', () => page.lost())
  contents.on('unresponsive', () => contents.forcefullyCrashRenderer())
}
