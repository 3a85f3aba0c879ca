import type { MAX_UNSEEN_SCANS } from '../../../shared/door/verdict.ts'

// Importing the value would bring zod into the page. The type keeps the two equal.
const MAX_SCANS: typeof MAX_UNSEEN_SCANS = 50
/** An unseen scan is kept longer than the server honours it. The time runs only once the server answers again. */
const KEPT_MS = 3 * 60_000
const KEY = 'gatehouse.unseen-scans'

interface UnseenScan {
  id: string
  until?: number
}

const load = (): UnseenScan[] => JSON.parse(sessionStorage.getItem(KEY) ?? '[]') as UnseenScan[]
const save = (scans: UnseenScan[]): void =>
  sessionStorage.setItem(KEY, JSON.stringify(scans.slice(-MAX_SCANS)))

/** This tab's scans whose verdicts it has not shown. The server may have let their guests in. */
export const unseenScans = {
  list: (): string[] => load().map(({ id }) => id),

  add: (id: string): void => save([...load(), { id }]),

  /** Call this for each answer, with the scans that it settles. */
  settle(...settled: (string | undefined)[]): void {
    const now = Date.now()
    const dated = load().map(({ id, until = now + KEPT_MS }) => ({ id, until }))
    save(dated.filter(({ id, until }) => until > now && !settled.includes(id)))
  },
}
