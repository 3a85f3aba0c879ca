import { type Clock, SECOND, toIso } from '../../shared/base/clock.ts'
import type { Contact, FleetView, JoinProgress, KioskView } from '../../shared/fleet/fleet.ts'
import { version } from '../base/version.ts'
import type { Fleet } from './fleet.ts'
import type { Member } from './members.ts'

const ASK_TIMEOUT = SECOND
const FRESH = 4 * SECOND

export interface IssuedPasses {
  countIssuedBy(kiosk: string): number
}

/** Most doors hear only the host, so it is asked about the rest. Its times are turned into this kiosk's. */
async function contactsByHost(fleet: Fleet, own: Record<string, Contact>): Promise<Record<string, Contact>> {
  const host = fleet.directory.holderOf('host') ?? ''
  const theirs = await fleet.ask(host, 'contacts', null, ASK_TIMEOUT).catch(() => ({}))
  const offset = own[host]?.clockOffset ?? 0
  return Object.fromEntries(
    Object.entries(theirs as Record<string, Contact>).map(([kiosk, contact]) => [
      kiosk,
      { ...contact, at: toIso(Date.parse(contact.at) - offset), clockOffset: contact.clockOffset + offset },
    ]),
  )
}

export async function overviewOf(fleet: Fleet, clock: Clock, issued: IssuedPasses): Promise<FleetView> {
  const { members, directory, identity } = fleet
  const own = fleet.contacts.all()
  const byHost = await contactsByHost(fleet, own)
  const now = clock()
  // A contact that was noted before the clock was set back lies in the future.
  const ageOf = ({ at }: Contact): number => Math.abs(now - Date.parse(at))
  const listed: Pick<Member, 'id' | 'removal'>[] = members
    .all()
    .filter(({ id, removal }) => removal ?? !members.heirOf(id))
  const { isReturning } = members
  if (isReturning) listed.unshift({ id: identity.id })
  // A restored kiosk keeps the position of its first id.
  const places = members.all().map(({ id }) => members.latestOf(id))
  listed.sort((a, b) => places.indexOf(a.id) - places.indexOf(b.id))
  const kiosks = listed.map(({ id, removal }): KioskView => {
    const formerIds = members.formersOf(id)
    const isSelf = id === identity.id
    const [latest] = [own[id] ?? [], byHost[id] ?? []].flat().sort((a, b) => ageOf(a) - ageOf(b))
    const self = {
      at: toIso(now),
      version: version(),
      clockOffset: 0,
      backlog: 0,
      awaited: 0,
      isBehind: fleet.isBehind || undefined,
    }
    const contact = isSelf ? self : fleet.reaches(id) ? own[id] : latest
    return {
      id,
      name: directory.nameOf(id),
      addresses: directory.addressesOf(id),
      isSelf,
      isHost: id === directory.holderOf('host'),
      isConnected: !removal && (fleet.reaches(id) || (!!contact && ageOf(contact) < FRESH)),
      contact,
      passesIssued: [id, ...formerIds].reduce((sum, one) => sum + issued.countIssuedBy(one), 0),
      former:
        formerIds.length > 0
          ? formerIds.map((one) => ({ id: one, passesIssued: issued.countIssuedBy(one) }))
          : undefined,
      removed: removal && { at: toIso(removal.at), passes: removal.passes },
    }
  })
  return {
    at: toIso(now),
    standing: fleet.syncStatus,
    isReturning: isReturning || undefined,
    carrier: fleet.transport.name,
    kiosks,
  }
}

export function joinProgressOf({ identity, members, batches, contacts }: Fleet): JoinProgress {
  return {
    received: members.all().reduce((sum, { id }) => sum + (id === identity.id ? 0 : batches.headOf(id)), 0),
    awaited: Math.max(0, ...Object.values(contacts.all()).map(({ awaited }) => awaited)),
  }
}
