import { onOwnClock } from '../fleet/clock-spans.ts'
import { ORIGIN_IN_SQL } from '../store/journal.ts'
import { dashboardFigures } from './dashboard.ts'
import { fallbackList } from './fallback-list.ts'
import { EVENT_VERDICTS, type Snapshot } from './snapshot.ts'
import { splits } from './splits.ts'

/** A season's passes are in use while they get in at other events. */
const LAST_ADMITS = `WITH RECURSIVE ${EVENT_VERDICTS}
  SELECT at, max(stamp) AS stamp FROM (
    SELECT at, stamp FROM counted WHERE decision = 'admit'
    UNION ALL
    SELECT at, passages.stamp FROM passes CROSS JOIN passages ON pass_id = passes.id
    WHERE passes.event_id = @eventId AND passages.event_id <> @eventId
  ) GROUP BY ${ORIGIN_IN_SQL}`

/** What the reading thread can be asked. */
export const QUESTIONS = {
  dashboard: dashboardFigures,
  fallbackList,
  splits,
  erasedGuests: (snapshot: Snapshot): { guests: number; erased: number } => ({
    guests: snapshot.count('SELECT count(*) FROM passes WHERE event_id = @eventId'),
    erased: snapshot.count(
      `SELECT count(*) FROM passes JOIN erased_subjects ON subject = id WHERE event_id = @eventId AND search = ''`,
    ),
  }),
  /** Gives each computer's last entry or exit, on this computer's clock. */
  lastAdmits: (snapshot: Snapshot): number[] => {
    const { clockSpans, now } = snapshot.subject
    return [...snapshot.rows<{ at: number; stamp: string }>(LAST_ADMITS)].map((last) =>
      onOwnClock(clockSpans, last, now),
    )
  },
}

export type Question = keyof typeof QUESTIONS
export type Answer<Asked extends Question> = ReturnType<(typeof QUESTIONS)[Asked]>
