import type { NewEvent, VenueEvent } from '../../shared/events.ts'
import type { Lock, LockChange, LockSettings } from '../../shared/locks.ts'
import { DEFAULT_RULES } from '../../shared/rules.ts'
import { ApiError } from '../base/errors.ts'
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
}

export type Locks = Records<Lock>

export function openLocks(storage: Storage): Locks {
  return new Records<Lock>(storage, 'lock', DEFAULTS)
}

export function newLock(eventId: string): Lock {
  return { ...DEFAULTS, id: newId(), eventId }
}

/** Refuses a change that leaves the settings at odds with each other. */
export function changedLock(before: Lock, change: LockChange): Lock {
  const lock = { ...before, ...change, rules: { ...before.rules, ...change.rules } }
  // A script may shorten the lifetime alone; the code must then rotate at least as fast.
  if (change.rotateEvery === undefined) lock.rotateEvery = Math.min(lock.rotateEvery, lock.challengeLifetime)
  if (lock.rotateEvery > lock.challengeLifetime) {
    throw new ApiError(400, 'invalid_request', 'rotateEvery: must not be longer than challengeLifetime')
  }
  const { opensAt, closesAt } = lock.rules
  if (opensAt && closesAt && closesAt <= opensAt) {
    throw new ApiError(400, 'invalid_request', 'rules.closesAt: must be after opensAt')
  }
  return lock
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
