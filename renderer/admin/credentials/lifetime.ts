import { getLocale } from '../../ui/paraglide/runtime.js'

export const UNITS = { day: 86_400, hour: 3600, minute: 60, second: 1 } as const
export type Unit = keyof typeof UNITS

/** The largest unit that measures it exactly. */
export function unitOf(seconds: number): Unit {
  return (Object.keys(UNITS) as Unit[]).find((unit) => seconds % UNITS[unit] === 0) ?? 'second'
}

function formatIn(unit: Unit): Intl.NumberFormat {
  return new Intl.NumberFormat(getLocale(), { style: 'unit', unit, unitDisplay: 'long' })
}

export function unitName(unit: Unit): string {
  return (
    formatIn(unit)
      .formatToParts(2)
      .find(({ type }) => type === 'unit')?.value ?? unit
  )
}

export function durationText(seconds: number): string {
  const unit = unitOf(seconds)
  return formatIn(unit).format(seconds / UNITS[unit])
}
