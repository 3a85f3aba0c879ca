import { DAY, toIso } from '../../shared/base/clock.ts'
import { type HeldDeed, MAX_LISTED_DEEDS, type Phone } from '../../shared/door/phones.ts'
import type { PhoneParts } from './hand-in.ts'

export function listPhones(parts: PhoneParts, tenant: string): Phone[] {
  const { clock, doors, phones, contacts, heldDeeds } = parts
  const open = phones.openSessions(tenant)
  return phones.records.list(tenant).flatMap((phone): Phone[] => {
    const contact = contacts.last(tenant, phone.id)
    if (!contact) return []
    const { at, lockId, holds, listAt, isRecent } = contact
    const holder = phones.holderOf(phone, open)
    const door = doors.findShared(tenant, lockId)
    const held = heldDeeds.count(phone.id)
    const isToday = clock() - at < DAY
    const isInUse = holder ? isToday || holds > 0 : isToday && holds > 0
    if (held === 0 && !isInUse) return []
    return [
      {
        ...{ id: phone.id, name: (holder ?? phone.principal).name, signedIn: !!holder, holds, held },
        ...{ lockId, lockName: door?.name ?? '', eventId: door?.eventId },
        ...{ lastContact: toIso(at), inContact: isRecent, listAt: listAt ? toIso(listAt) : undefined },
      },
    ]
  })
}

export function listHeld({ heldDeeds, guestList }: PhoneParts, tenant: string, phoneId: string): HeldDeed[] {
  return heldDeeds.waiting(phoneId, MAX_LISTED_DEEDS).map(({ id, why, at, deed }) => {
    const passId = deed && 'passId' in deed ? deed.passId : undefined
    return {
      ...{ id, why, at: toIso(at), kind: deed?.kind ?? 'unknown' },
      ...(deed?.kind === 'verdict' && {
        decision: deed.decision,
        direction: deed.direction,
        look: deed.look,
      }),
      ...(deed?.kind === 'click' && { change: deed.change }),
      name: passId && guestList.nameAndTier(tenant, passId)?.name,
    }
  })
}
