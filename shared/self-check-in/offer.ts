import type { EventDoor } from '../door/decide.ts'

export const MAX_TYPED_LENGTH = 254

/** A name and a second fact can be passed on like a printed code, and they are no card. */
export function offersSelfCheckIn({ enabled }: { enabled: boolean }, { door, event }: EventDoor): boolean {
  return enabled && !event.keyBoundOnly && !door.credentialQuery
}
