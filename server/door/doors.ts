import type { Door, DoorSettings } from '../../shared/door/doors.ts'
import { DEFAULT_RULES } from '../../shared/door/rules.ts'
import type { NewEvent, VenueEvent } from '../../shared/events/events.ts'
import { VP_DRAFTS } from '../../shared/verifier/vp-dialects.ts'
import { DEFAULT_DRAFT_SETTINGS } from '../../shared/verifier/vp-links.ts'
import type { Tenants } from '../access/tenants.ts'
import { newId } from '../base/random.ts'
import { EVENT_DEFAULTS, type Events } from '../events/events.ts'
import { Records } from '../store/records.ts'
import type { Storage } from '../store/storage.ts'
import type { Store } from '../store/store.ts'

/** Guests read this name on the kiosk screen. */
const FIRST_DOOR = {
  en: 'Main door',
  de: 'Haupteinlass',
  fr: 'Porte principale',
  es: 'Puerta principal',
  it: 'Ingresso principale',
  nl: 'Hoofdingang',
  pl: 'Wejście główne',
  pt: 'Entrada principal',
  tr: 'Ana giriş',
  uk: 'Головний вхід',
  ar: 'المدخل الرئيسي',
  zh: '主入口',
}

const DEFAULTS: DoorSettings = {
  name: FIRST_DOOR.en,
  rotateEvery: 15,
  challengeLifetime: 120,
  link: 'web',
  dialect: '1.0',
  otherDialects: [...VP_DRAFTS],
  drafts: DEFAULT_DRAFT_SETTINGS,
  rules: DEFAULT_RULES,
  steps: [],
  minimumAge: null,
  birthDateField: null,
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

export type Doors = Records<Door>

/** Emitted inside the transaction that removes a door, so that what belongs to it goes too. */
export interface DoorRemoval {
  tenant: string
  door: Door
  withEvent: boolean
}

export function openDoors(storage: Storage): Doors {
  return new Records<Door>(storage, 'lock', DEFAULTS, { groups: ['rules', 'drafts'] })
}

export function newDoor(eventId: string): Door {
  return { ...DEFAULTS, id: newId(), eventId }
}

export function createEventWithDoor(
  { store, tenants, events, doors }: { store: Store; tenants: Tenants; events: Events; doors: Doors },
  tenant: string,
  details: NewEvent,
): VenueEvent {
  const id = newId()
  return store.transaction(() => {
    const door = doors.save(tenant, { ...newDoor(id), name: FIRST_DOOR[tenants.get(tenant).language] })
    const blank = { ...EVENT_DEFAULTS, name: details.name, timeZone: details.timeZone, id, lockId: door.id }
    return events.save(tenant, events.withChange(tenant, blank, details))
  })
}
