import { BrowserWindow, ipcMain, type IpcMainInvokeEvent } from 'electron'
import { PRINT_LABEL, PRINTERS } from './channels.ts'
import { SANDBOXED } from './confine.ts'
import { LabelPrinter, type PrintWindow } from './label-printing.ts'
import type { Supervisor } from './launch/supervisor.ts'
import { isKioskPage } from './policy.ts'

function openPrintWindow(): PrintWindow {
  const window = new BrowserWindow({ show: false, focusable: false, webPreferences: SANDBOXED })
  const contents = window.webContents
  return {
    load: (url) => contents.loadURL(url),
    printerNames: async () => (await contents.getPrintersAsync()).map(({ name }) => name),
    print: (options, done) => contents.print(options, done),
    close: () => window.destroy(),
  }
}

/** Lets the kiosk's own pages list printers and print labels with no dialog. */
export function offerPrinting(kiosk: BrowserWindow, server: Supervisor): void {
  const labels = new LabelPrinter(openPrintWindow)
  const fromKiosk = ({ sender, senderFrame }: IpcMainInvokeEvent): boolean =>
    sender === kiosk.webContents && isKioskPage(senderFrame?.url ?? '', server.address)

  ipcMain.handle(PRINTERS, async (event) => {
    const printers = fromKiosk(event) ? await event.sender.getPrintersAsync() : []
    return printers.map(({ name, displayName }) => ({ name, displayName }))
  })
  ipcMain.handle(PRINT_LABEL, (event, job: unknown) =>
    fromKiosk(event) ? labels.print(job) : { error: 'forbidden' },
  )
}
