import type { Contact, FleetView } from '../../../shared/fleet/fleet.ts'
import { m } from '../../ui/paraglide/messages.js'
import { getLocale } from '../../ui/paraglide/runtime.js'

const SECOND = 1000
const MINUTE = 60 * SECOND
const UNITS = [
  ['day', 24 * 60 * MINUTE],
  ['hour', 60 * MINUTE],
  ['minute', MINUTE],
] as const

function inLargestUnit(ms: number): [number, Intl.RelativeTimeFormatUnit] {
  const [unit, length] = UNITS.find(([, length]) => ms >= length) ?? ['second', SECOND]
  return [Math.round(ms / length), unit]
}

export function ago(at: string, now: string): string {
  const [count, unit] = inLargestUnit(Math.max(0, Date.parse(now) - Date.parse(at)))
  return new Intl.RelativeTimeFormat(getLocale()).format(-count, unit)
}

export function countdown(ms: number): string {
  const seconds = Math.floor(ms / SECOND)
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`
}

export function clockText(offset: number): string {
  // The measure includes the time that a message takes.
  if (Math.abs(offset) < 2 * SECOND) return m.fleet_clock_same()
  const [count, unit] = inLargestUnit(Math.abs(offset))
  const time = count.toLocaleString(getLocale(), { style: 'unit', unit, unitDisplay: 'short' })
  return offset > 0 ? m.fleet_clock_ahead({ time }) : m.fleet_clock_behind({ time })
}

export function backlogText({ backlog, awaited, isBehind }: Contact): string {
  const count = (number: number): { number: string } => ({ number: number.toLocaleString(getLocale()) })
  const parts = [
    backlog > 0 && m.fleet_to_send(count(backlog)),
    awaited > 0 && m.fleet_to_come(count(awaited)),
  ]
  return parts.filter(Boolean).join(', ') || (isBehind ? m.fleet_catching_up() : m.fleet_up_to_date())
}

export function syncStatusOf({ standing, isReturning, carrier, kiosks }: FleetView): {
  tone: 'success' | 'warning'
  text: string
} {
  if (isReturning) return { tone: 'warning', text: m.fleet_returning() }
  if (standing === 'behind') return { tone: 'warning', text: m.fleet_behind() }
  if (standing === 'alone')
    return { tone: 'warning', text: carrier === 'host' ? m.fleet_alone_host() : m.fleet_alone_nats() }
  const count = kiosks.filter(
    ({ isSelf, isConnected, removed }) => !isSelf && !isConnected && !removed,
  ).length
  if (count > 0) return { tone: 'warning', text: m.fleet_some_away({ count }) }
  const lagging = kiosks.filter(({ contact, removed }) => !removed && contact?.isBehind).length
  return lagging > 0
    ? { tone: 'warning', text: m.fleet_some_behind({ count: lagging }) }
    : { tone: 'success', text: m.fleet_together() }
}
