import { SECOND } from '../../shared/base/clock.ts'

/** How long a kiosk waits for another, in milliseconds. Only tests change it, to rule out a slow machine. */
export const patience = {
  /** For the answer to a reservation. */
  claim: 250,
  /** For any sign of life, of which each kiosk gives one a second. */
  quiet: 3 * SECOND,
  /** Before a silent connection is closed. */
  dead: 10 * SECOND,
  /** For the entries of a kiosk that has just connected, before a reservation is settled without them. */
  backlog: 100,
  /** For entries that another kiosk has told of, before this one counts itself as behind. */
  lag: SECOND,
}
