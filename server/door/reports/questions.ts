import { dashboardFigures } from './dashboard.ts'
import { fallbackList } from './fallback-list.ts'
import { EVENT_VERDICTS, type Snapshot } from './snapshot.ts'

/** What the reading thread can be asked. */
export const QUESTIONS = {
  dashboard: dashboardFigures,
  fallbackList,
  erasedGuests: (snapshot: Snapshot): { guests: number; erased: number } => ({
    guests: snapshot.count('SELECT count(*) FROM passes WHERE event_id = @eventId'),
    erased: snapshot.count(
      `SELECT count(*) FROM passes JOIN erased_subjects ON subject = id WHERE event_id = @eventId AND search = ''`,
    ),
  }),
  /** Zero if nobody has come. */
  lastEntryAt: (snapshot: Snapshot): number =>
    snapshot.count(`WITH RECURSIVE ${EVENT_VERDICTS} SELECT max(at) FROM counted WHERE decision = 'admit'`),
}

export type Question = keyof typeof QUESTIONS
export type Answer<Asked extends Question> = ReturnType<(typeof QUESTIONS)[Asked]>
