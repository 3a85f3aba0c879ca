import { m } from './paraglide/messages.js'
import { getLocale } from './paraglide/runtime.js'

const UNITS = [
  ['day', 86_400_000],
  ['hour', 3_600_000],
  ['minute', 60_000],
] as const

export function clockWarning(setBackMs: number): string {
  const [unit, unitMs] = UNITS.find(([, unitMs]) => setBackMs >= 2 * unitMs) ?? ['second', 1000]
  const format = new Intl.NumberFormat(getLocale(), { style: 'unit', unit, unitDisplay: 'long' })
  return m.kiosk_clock_set_back({ amount: format.format(Math.round(setBackMs / unitMs)) })
}
