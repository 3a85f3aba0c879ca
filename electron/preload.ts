import { contextBridge, ipcRenderer } from 'electron'
import type { ShellBridge } from '../shared/venue/shell.ts'
import { LEAVE, LEAVE_REQUESTED, PRINT_LABEL, PRINTERS, START_AT_LOGIN } from './channels.ts'

const bridge: ShellBridge = {
  leave: (login) => ipcRenderer.invoke(LEAVE, login),
  printers: () => ipcRenderer.invoke(PRINTERS),
  printLabel: (job) => ipcRenderer.invoke(PRINT_LABEL, job),
  startAtLogin: (on) => ipcRenderer.invoke(START_AT_LOGIN, on),
  onLeaveRequested(listener) {
    // The IPC event must not reach the page: it carries ipcRenderer itself.
    const forward = (): void => listener()
    ipcRenderer.on(LEAVE_REQUESTED, forward)
    return () => void ipcRenderer.off(LEAVE_REQUESTED, forward)
  },
}

// A window that the kiosk opens can share its process, and with it this script.
if (!window.opener) contextBridge.exposeInMainWorld('gatehouse', bridge)
