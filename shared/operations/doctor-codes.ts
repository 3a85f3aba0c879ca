/** The findings that need no action. Each has the message `doctor_CODE`. */
export const GOOD_CODES = [
  'clock_ok',
  'zone_ok',
  'space_ok',
  'commit_ok',
  'folder_ok',
  'database_ok',
  'backup_ok',
  'address_ok',
  'certificate_ok',
  'relay_ok',
  'scanner_ok',
  'scanners_none',
  'gate_ok',
  'lists_ok',
  'entries_ok',
  'kiosk_ok',
  'kiosks_none',
  'keys_ok',
] as const

/** How grave each problem is, and the admin section that mends it. Each also has `doctor_fix_CODE`. */
export const PROBLEMS = {
  clock_set_back: ['failed'],
  clock_differs: ['warning', 'kiosks'],
  zone_differs: ['warning', 'events'],
  space_low: ['warning', 'backups'],
  space_gone: ['failed', 'backups'],
  not_writable: ['failed'],
  commit_slow: ['warning'],
  database_damaged: ['failed', 'backups'],
  backup_none: ['warning', 'backups'],
  backup_old: ['warning', 'backups'],
  backup_failing: ['warning', 'backups'],
  address_local: ['warning', 'venue'],
  address_offline: ['warning', 'https'],
  address_dead: ['failed', 'https'],
  certificate_none: ['warning', 'https'],
  certificate_expiring: ['warning', 'https'],
  certificate_dates: ['failed', 'https'],
  certificate_untrusted: ['failed', 'https'],
  relay_down: ['failed', 'https'],
  relay_open: ['warning', 'https'],
  scanner_unplugged: ['warning', 'scanners'],
  scanner_failed: ['failed', 'scanners'],
  scanners_testing: ['warning', 'scanners'],
  scanners_unavailable: ['warning', 'scanners'],
  gate_failed: ['failed', 'gates'],
  gate_missed: ['warning', 'gates'],
  lists_ageing: ['warning', 'issuers'],
  lists_stale: ['failed', 'issuers'],
  entries_unseen: ['warning', 'disputed-entries'],
  kiosk_alone: ['failed', 'kiosks'],
  kiosk_removed: ['failed', 'kiosks'],
  kiosk_silent: ['warning', 'kiosks'],
  kiosk_behind: ['warning', 'kiosks'],
  kiosk_version: ['warning', 'kiosks'],
  keys_open: ['warning', 'keys'],
  keys_lost: ['failed'],
  unchecked: ['failed'],
  not_running: ['warning'],
} as const satisfies Record<string, readonly ['warning' | 'failed', string?]>
export type ProblemCode = keyof typeof PROBLEMS

export function isProblem(code: string): code is ProblemCode {
  return Object.hasOwn(PROBLEMS, code)
}

const TIME_UNITS = [
  ['day', 86_400_000],
  ['hour', 3_600_000],
  ['minute', 60_000],
  ['second', 1000],
] as const

/** Words a finding's facts for the placeholders in its message. */
export function factsInWords(
  {
    name = '',
    detail = '',
    count = 0,
    ms = 0,
    bytes = 0,
  }: Partial<Record<'name' | 'detail', string> & Record<'count' | 'ms' | 'bytes', number>>,
  locale: string,
): Record<'name' | 'detail' | 'count' | 'time' | 'size', string> {
  const [unit, unitMs] = TIME_UNITS.find(([, unitMs]) => ms >= 2 * unitMs) ?? ['millisecond', 1]
  const [sizeUnit, unitBytes] = bytes >= 1e9 ? ['gigabyte', 1e9] : ['megabyte', 1e6]
  const amount = (value: number, unit: string, unitDisplay: 'long' | 'short'): string =>
    value.toLocaleString(locale, {
      style: 'unit',
      unit,
      unitDisplay,
      maximumFractionDigits: value < 2 ? 1 : 0,
    })
  return {
    name,
    detail,
    count: count.toLocaleString(locale),
    time: amount(ms / unitMs, unit, unitMs === 1 ? 'short' : 'long'),
    size: amount(bytes / unitBytes, sizeUnit, 'short'),
  }
}
