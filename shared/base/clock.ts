/** Milliseconds since 1970. Passed in, so that tests can move it. */
export type Clock = () => number

export const SECOND = 1000
export const MINUTE = 60 * SECOND
export const HOUR = 60 * MINUTE
export const DAY = 24 * HOUR

export function toSeconds(time: number): number {
  return Math.floor(time / SECOND)
}

export function toIso(time: number): string {
  return new Date(time).toISOString()
}
