import { SECOND } from '../../shared/base/clock.ts'

/** How long a kiosk waits for another, in milliseconds. */
export const DEFAULT_TIMEOUTS = Object.freeze({
  /** For the answer to a reservation. */
  reservation: SECOND / 4,
  /** For any sign of life, of which each kiosk gives one a second. */
  quiet: 3 * SECOND,
  /** Before a silent connection is closed. */
  dead: 10 * SECOND,
  /** For the entries of a kiosk that has just connected, before a reservation is settled without them. */
  backlog: SECOND / 10,
  /** For entries that another kiosk has told of, before this one counts itself as behind. */
  lag: SECOND,
})

export type Timeouts = typeof DEFAULT_TIMEOUTS
