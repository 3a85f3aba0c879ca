import { majorUnits } from '../../shared/walk-ups/money.ts'
import { getLocale } from './paraglide/runtime.js'

export function moneyText(minor: number, currency: string): string {
  return majorUnits(minor, currency).toLocaleString(getLocale(), { style: 'currency', currency })
}
