import { getLocale } from './paraglide/runtime.js'

export function dateAndTime(iso: string): string {
  return new Date(iso).toLocaleString(getLocale(), {
    dateStyle: 'long',
    timeStyle: 'short',
    hourCycle: 'h23',
  })
}
