import { MINUTE, toIso } from '../base/clock.ts'

/** Zones change their offset on a quarter hour. */
const QUARTER_HOUR = 15 * MINUTE

/** Times in one zone with their true offset, which tells the two passes of a repeated hour apart. */
export class ZonedTime {
  readonly #format: Intl.DateTimeFormat
  #quarter = NaN
  #offset = ''

  constructor(timeZone: string) {
    this.#format = new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' })
  }

  offsetMs(time: number): number {
    return -Date.parse(`1970-01-01T00:00${this.#offsetText(time)}`)
  }

  /** Such as `2027-03-01T19:30:05+01:00`. */
  text(time: number): string {
    return toIso(time + this.offsetMs(time)).slice(0, 19) + this.#offsetText(time)
  }

  #offsetText(time: number): string {
    const quarter = Math.floor(time / QUARTER_HOUR)
    if (quarter !== this.#quarter) {
      this.#quarter = quarter
      this.#offset = /GMT([+-]\d\d:\d\d)/.exec(this.#format.format(time))?.[1] ?? '+00:00'
    }
    return this.#offset
  }
}

const zones = new Map<string, ZonedTime>()

export function zoneOf(timeZone: string): ZonedTime {
  let zone = zones.get(timeZone)
  if (!zone) zones.set(timeZone, (zone = new ZonedTime(timeZone)))
  return zone
}
