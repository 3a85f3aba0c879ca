import { DAY } from '../base/clock.ts'
import { sinceMidnight, wallClock } from '../events/wall-clock.ts'
import type { OpeningHours, Rules } from './rules.ts'

function isWithin({ days, from, until }: OpeningHours, wall: number): boolean {
  const length = (sinceMidnight(until) - sinceMidnight(from) + DAY) % DAY || DAY
  // Shifted so that the opening falls on midnight: hours that run into the next day then have one weekday.
  const shifted = wall - sinceMidnight(from)
  const weekday = new Date(shifted).getUTCDay() || 7
  return shifted % DAY < length && (days.length === 0 || days.includes(weekday))
}

export function isOpen({ opensAt, closesAt, hours }: Rules, timeZone: string, now: number): boolean {
  const wall = wallClock(now, timeZone)
  if (opensAt && wall < Date.parse(`${opensAt}Z`)) return false
  if (closesAt && wall >= Date.parse(`${closesAt}Z`)) return false
  return hours.length === 0 || hours.some((span) => isWithin(span, wall))
}
