import { getLocale } from './paraglide/runtime.js'

// Making a format takes milliseconds, which a verdict should not wait for twice.
const formats = new Map<string, Intl.DateTimeFormat>()

function format(time: Date, options: Intl.DateTimeFormatOptions): string {
  const key = JSON.stringify([getLocale(), options])
  const known = formats.get(key) ?? new Intl.DateTimeFormat(getLocale(), options)
  formats.set(key, known)
  return known.format(time)
}

/** A time on the event's clock, with its date unless that is today there. */
export function clockTime(at: string, timeZone: string, now = new Date()): string {
  const time = new Date(at)
  const isToday = format(time, { timeZone }) === format(now, { timeZone })
  const date = isToday ? {} : ({ day: 'numeric', month: 'short' } as const)
  return format(time, { timeZone, hour: '2-digit', minute: '2-digit', hourCycle: 'h23', ...date })
}

export function localTimeZone(): string {
  return new Intl.DateTimeFormat().resolvedOptions().timeZone
}
