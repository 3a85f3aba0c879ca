/** A ban for Saturday must not end at midnight, in the middle of Saturday night. */
const NIGHT_ENDS_AT_HOUR = 6

/** The moment at which the night after a day such as `2027-03-01` ends, on this device's clock. */
export function endOfNight(day: string): string {
  const end = new Date(`${day}T00:00`)
  end.setHours(24 + NIGHT_ENDS_AT_HOUR)
  return end.toISOString()
}

/** The day in whose night an entry ends. */
export function lastDayOf(until: string): string {
  const day = new Date(Date.parse(until) - 1)
  day.setHours(day.getHours() - NIGHT_ENDS_AT_HOUR)
  return new Date(Date.UTC(day.getFullYear(), day.getMonth(), day.getDate())).toISOString().slice(0, 10)
}
