import { TAB_ID } from './tab.ts'

/** The database with the door page's guest list. It lasts no longer than the login, on whichever page that ends. */
export const DOOR_COPY = 'gatehouse-door-copy'

/** Stands in for the session while only the tabs that already have it may use it. */
const OPEN_TABS_ONLY = 'null'
const HOLDER_PREFIX = 'gatehouse.staff-tab.'
const THIS_HOLDER = HOLDER_PREFIX + TAB_ID
/** A tab that crashed leaves its mark behind. No login lasts longer than this. */
const MAX_MARK_AGE_MS = 18 * 3_600_000

function hold(key: string, value: string | null): string | null {
  if (value === null) {
    sessionStorage.removeItem(key)
    localStorage.removeItem(THIS_HOLDER)
  } else {
    sessionStorage.setItem(key, value)
    localStorage.setItem(THIS_HOLDER, String(Date.now()))
  }
  return value
}

addEventListener('pagehide', () => localStorage.removeItem(THIS_HOLDER))

/**
 * Where the staff login is kept. All tabs share it, and each has a copy, so that a kiosk screen can take it from
 * its own tab and from every new one while a desk that is open beside it goes on.
 */
export const staffStorage = {
  getItem(key: string): string | null {
    const shared = localStorage.getItem(key)
    return hold(key, shared === OPEN_TABS_ONLY ? sessionStorage.getItem(key) : shared)
  },

  setItem(key: string, value: string): void {
    hold(key, value)
    localStorage.setItem(key, value)
  },

  removeItem(key: string): void {
    hold(key, null)
    localStorage.removeItem(key)
    globalThis.indexedDB?.deleteDatabase(DOOR_COPY)
  },

  leaveToOtherTabs(key: string): void {
    hold(key, null)
    localStorage.setItem(key, OPEN_TABS_ONLY)
  },

  isHeldByOtherTab(): boolean {
    return Object.entries<string>(localStorage).some(
      ([name, since]) =>
        name.startsWith(HOLDER_PREFIX) &&
        name !== THIS_HOLDER &&
        Date.now() - Number(since) < MAX_MARK_AGE_MS,
    )
  },
}
