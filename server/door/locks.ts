import type { NewEvent, VenueEvent } from '../../shared/events.ts'
import type { Language } from '../../shared/languages.ts'
import type { Lock, LockSettings } from '../../shared/locks.ts'
import { DEFAULT_RULES } from '../../shared/rules.ts'
import { VP_DRAFTS } from '../../shared/vp-dialects.ts'
import { DEFAULT_DRAFT_SETTINGS } from '../../shared/vp-links.ts'
import type { Tenants } from '../access/tenants.ts'
import { newId } from '../base/random.ts'
import { EVENT_DEFAULTS, type Events } from '../events/events.ts'
import { Records } from '../store/records.ts'
import type { Storage } from '../store/storage.ts'
import type { Store } from '../store/store.ts'

/** Guests read this name on the kiosk. */
const FIRST_DOOR: Record<Language, string> = {
  en: 'Main door',
  de: 'Haupteinlass',
  fr: 'Porte principale',
  es: 'Puerta principal',
}

const DEFAULTS: LockSettings = {
  name: FIRST_DOOR.en,
  rotateEvery: 15,
  challengeLifetime: 120,
  link: 'web',
  dialect: '1.0',
  otherDialects: [...VP_DRAFTS],
  drafts: DEFAULT_DRAFT_SETTINGS,
  rules: DEFAULT_RULES,
  whenAlone: 'decide',
  credentialQuery: null,
  presentationDefinition: null,
  allowBearer: false,
  notDerived: null,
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
  return new Records<Lock>(storage, 'lock', DEFAULTS, { groups: ['rules', 'drafts'] })
}

export function newLock(eventId: string): Lock {
  return { ...DEFAULTS, id: newId(), eventId }
}

export function createEventWithLock(
  { store, tenants, events, locks }: { store: Store; tenants: Tenants; events: Events; locks: Locks },
  tenant: string,
  details: NewEvent,
): VenueEvent {
  const id = newId()
  return store.transaction(() => {
    const lock = locks.save(tenant, { ...newLock(id), name: FIRST_DOOR[tenants.get(tenant).language] })
    return events.save(tenant, { ...EVENT_DEFAULTS, ...details, id, lockId: lock.id })
  })
}
