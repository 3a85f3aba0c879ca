import type { Fix, ScannerKind } from '../../shared/codes/devices.ts'

/** node-hid reports some faults as bare strings. */
export function detailOf(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).replace(/\s+/g, ' ').slice(0, 300)
}

/** Neither library gives a code for a failure to open, so this matches the system's message. */
export function fixFor(kind: ScannerKind, detail: string, platform: string): Fix {
  if (/busy|cannot lock|exclusive|another process/i.test(detail)) return 'close_other_program'
  if (/no such|not found/i.test(detail)) return 'replug'
  const denied = /denied|not permitted/i.test(detail)
  if (platform === 'linux' && kind === 'hid') return 'udev_rule'
  if (platform === 'linux' && denied) return 'dialout_group'
  if (platform === 'darwin' && kind === 'hid') return 'input_monitoring'
  // Windows denies access to a device that is open elsewhere.
  if (platform === 'win32' && (denied || kind === 'hid')) return 'close_other_program'
  return 'replug'
}
