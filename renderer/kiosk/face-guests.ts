import type { Session } from '../../shared/access/access.ts'
import { home, logOut, pairedDevice, visit } from '../ui/session.svelte.ts'
import { shell } from '../ui/shell.ts'
import { staffStorage } from '../ui/staff-storage.ts'

const facingGuests = new AbortController()

/** Returns the session that no tab uses any more, if there is one. */
function giveUpLogin(isOpenElsewhere: boolean): Session | undefined {
  const session = visit.current ?? home.current
  if (!session) return undefined
  // Ending a pairing would end this screen too, and a tablet has no password to come back with.
  const isPaired = session.principal.kind === 'device'
  if (isPaired) pairedDevice.keep(session)
  if (isOpenElsewhere) home.leaveToOtherTabs()
  else home.forget()
  visit.forget()
  return isPaired || isOpenElsewhere ? undefined : session
}

/** From now on, neither Back nor an address leads from this tab to a signed-in page. `lastUse` may finish first. */
export function faceGuests(lastUse?: Promise<unknown>): void {
  const unused = giveUpLogin(!shell && staffStorage.isHeldByOtherTab())
  if (unused) void Promise.resolve(lastUse).then(() => logOut(unused))
  // Staff who sign in on another tab sign in there alone.
  addEventListener('storage', () => giveUpLogin(true), { signal: facingGuests.signal })
  addEventListener('pageshow', ({ persisted }) => {
    if (persisted) location.reload()
  })
}

/** Opens a staff page, for someone who has given their password. */
export function returnToStaff(session: Session, path: string): void {
  facingGuests.abort()
  if (session.principal.kind === 'device') pairedDevice.forget()
  home.keep(session)
  location.assign(path)
}
