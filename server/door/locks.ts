import type { NewEvent, VenueEvent } from '../../shared/events.ts'
import type { Lock, LockSettings } from '../../shared/locks.ts'
import { DEFAULT_RULES } from '../../shared/rules.ts'

import { newId } from '../base/random.ts'
import { EVENT_DEFAULTS, type Events } from '../events/events.ts'
import { Records } from '../store/records.ts'
import type { Storage } from '../store/storage.ts'
import type { Store } from '../store/store.ts'

const DEFAULTS: LockSettings = {
  name: 'Main door',
  rotateEvery: 15,
  challengeLifetime: 120,
  link: 'web',
  rules: DEFAULT_RULES,
  credentialQuery: null,
  acceptedIssuers: [],
  identifyBy: null,
  maxListAgeMinutes: 24 * 60,
  whenStatusUnknown: 'deny',
  allowedOrigins: [],
}

export type Locks = Records<Lock>

/** Told inside the transaction that removes a lock, so that what belongs to it goes too. */
export interface LockRemoval {
  tenant: string
  lock: Lock
  withEvent: boolean
}

export function openLocks(storage: Storage): Locks {
  return new Records<Lock>(storage, 'lock', DEFAULTS)
}

export function newLock(eventId: string): Lock {
  return { ...DEFAULTS, id: newId(), eventId }
}

export function createEventWithLock(
  { store, events, locks }: { store: Store; events: Events; locks: Locks },
  tenant: string,
  details: NewEvent,
): VenueEvent {
  const id = newId()
  return store.transaction(() => {
    const lock = locks.save(tenant, newLock(id))
    return events.save(tenant, { ...EVENT_DEFAULTS, ...details, id, lockId: lock.id })
  })
}
