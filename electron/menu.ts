import type { MenuItemConstructorOptions } from 'electron'

const EDITING = ['undo', 'redo', 'cut', 'copy', 'paste', 'selectAll'] as const

/**
 * On macOS the editing keys work only through a menu, and its first entry is the app's. The ready-made menus are not
 * used, since they lead out of the kiosk: to Services, Hide and the system's text settings.
 */
export function menuFor(platform: NodeJS.Platform): MenuItemConstructorOptions[] | undefined {
  if (platform !== 'darwin') return undefined
  return [
    { label: 'Gatehouse', submenu: [{ role: 'quit' }] },
    { label: 'Edit', submenu: EDITING.map((role) => ({ role })) },
  ]
}
