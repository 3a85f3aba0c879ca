import { join } from 'node:path'
import { BrowserWindow, type Display, screen } from 'electron'
import { confineWindow, SANDBOXED } from './confine.ts'
import type { Supervisor } from './launch/supervisor.ts'
import { PageKeeper } from './page-keeper.ts'
import { chooseScreen } from './screens.ts'

/** Chromium's code for a load that another one replaced. */
const ERR_ABORTED = -3

/** The window shows at once: on Wayland a hidden one may never become ready, and dialogs need it as their parent. */
export function createKioskWindow(server: Supervisor, screenNumber?: number): BrowserWindow {
  const chosen = (): Display =>
    chooseScreen(screen.getAllDisplays(), screen.getPrimaryDisplay(), screenNumber)
  const kiosk = new BrowserWindow({
    title: 'Gatehouse',
    ...chosen().workArea,
    kiosk: true,
    backgroundColor: '#000000',
    webPreferences: {
      ...SANDBOXED,
      preload: join(import.meta.dirname, '../preload/preload.cjs'),
      autoplayPolicy: 'no-user-gesture-required',
      // The QR code must keep rotating behind the wallet window.
      backgroundThrottling: false,
    },
  })
  // After a power cut, a monitor may wake later than the computer.
  if (screenNumber !== undefined) screen.on('display-added', () => moveTo(kiosk, chosen()))
  confineWindow(kiosk, server)
  keepPageShowing(kiosk, server)
  return kiosk
}

function moveTo(kiosk: BrowserWindow, display: Display): void {
  if (screen.getDisplayMatching(kiosk.getBounds()).id === display.id) return
  // A window cannot be moved in full screen, and leaving that takes a moment.
  kiosk.once('leave-full-screen', () =>
    setImmediate(() => {
      kiosk.setBounds(display.workArea)
      kiosk.setKiosk(true)
    }),
  )
  kiosk.setKiosk(false)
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
