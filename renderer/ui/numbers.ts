import { getLocale } from './paraglide/runtime.js'

export function numberText(value: number): string {
  return value.toLocaleString(getLocale())
}

/** Rounded down, so that 100% means all. */
export function percentText(part: number, whole: number): string {
  return (Math.floor((100 * part) / whole) / 100).toLocaleString(getLocale(), { style: 'percent' })
}
