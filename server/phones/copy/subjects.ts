import { keyTag } from '../../../shared/codes/code-header.ts'
import { admittedAt } from '../../../shared/door/decide.ts'
import type { Door } from '../../../shared/door/doors.ts'
import { endOf } from '../../../shared/events/dates.ts'
import type { VenueEvent } from '../../../shared/events/events.ts'
import { labelsAt } from '../../../shared/passes/fields.ts'
import { type CodeKey, KEPT_AFTER_END } from '../../../shared/phone/copy.ts'
import type { Core } from '../../door/core.ts'
import { walletClockOf } from '../../passes/wallet-clock.ts'
import { removalsInOrder } from './reading.ts'
import type { Shape, Subject } from './subject.ts'

const KEY_BYTES = 32

export interface DoorName {
  tenant: string
  lockId: string
}

function keysOf({ keyring, store }: Core, tenant: string): CodeKey[] {
  const removals = removalsInOrder(store)
  return keyring.codeKeys.list(tenant).map(({ id, pem, kiosk }) => {
    const number = removals.findIndex((removal) => removal.kiosk === kiosk)
    const spki = Buffer.from(pem.replace(/-----.*?-----/g, ''), 'base64')
    return {
      tag: keyTag(id),
      key: spki.subarray(-KEY_BYTES).toString('hex'),
      lost: number < 0 ? undefined : { number, keepsPasses: removals[number]?.passes === 'keep' },
    }
  })
}

function wipeTimeOf(event: VenueEvent): number | undefined {
  const { startsAt, endsAt } = event
  if (startsAt) return endOf(event, Date.parse(startsAt)) + KEPT_AFTER_END
  return endsAt ? Date.parse(endsAt) + KEPT_AFTER_END : undefined
}

function shapeOf(tenant: string, door: Door, event: VenueEvent, admitted: VenueEvent[]): Shape {
  const { steps, minimumAge: minimum, birthDateField: label } = door
  return {
    tenant,
    event: { id: event.id, timeZone: event.timeZone, dayEndsAt: event.dayEndsAt },
    admitted: admitted.map((one) => ({ id: one.id, labels: labelsAt(one, 'verdict') })),
    stepFields: steps.flatMap(({ field }) => field ?? []),
    age: minimum && label ? { minimum, label } : undefined,
  }
}

/** Gives nothing if phones are to keep nothing of the door: its event is over or archived, or one of them is gone. */
export type SubjectFinder = (door: DoorName) => Subject | undefined

export function subjectFinder(core: Core): SubjectFinder {
  // A season has a thousand doors, too many to read several times a second.
  const byTenant = new Map<string, Door[]>()
  core.doors.changed.listen(({ tenant }) => byTenant.delete(tenant))
  return (door) => {
    const allDoors = byTenant.get(door.tenant) ?? core.doors.list(door.tenant)
    byTenant.set(door.tenant, allDoors)
    return subjectOf(core, door, allDoors)
  }
}

function subjectOf(core: Core, { tenant, lockId }: DoorName, allDoors: Door[]): Subject | undefined {
  const { doors, events, lists, wrappings, fleet, clock } = core
  const door = doors.findShared(tenant, lockId)
  const event = door && events.findShared(tenant, door.eventId)
  if (!event || event.archived) return undefined
  const wipeAt = wipeTimeOf(event)
  if (clock() >= (wipeAt ?? Infinity)) return undefined
  const admitted = admittedAt(event).flatMap((id) => events.findShared(tenant, id) ?? [])
  return {
    head: {
      ...{ door, event, wipeAt, salt: event.id, keys: keysOf(core, tenant) },
      wrappings: admitted.flatMap((one) => wrappings.of(tenant, one)).map(({ id, ...wrapping }) => wrapping),
      events: admitted.map(({ id, keyBoundOnly }) => ({
        id,
        keyBoundOnly,
        cutOffs: lists.terms
          .ofEvent(tenant, id)
          .flatMap(({ name, until }) => (until === undefined ? [] : { name, until })),
      })),
      doors: allDoors
        .filter(({ eventId }) => eventId === event.id)
        .map(({ id, name, rules }) => ({ id, name, entriesPer: rules.entriesPer })),
      computers: fleet.members.others().flatMap(({ id }) => fleet.directory.addressesOf(id)),
    },
    shape: shapeOf(tenant, door, event, admitted),
    spans: core.clocks.spans,
    walletClock: walletClockOf(core),
    lead: clock() - Date.now(),
  }
}
