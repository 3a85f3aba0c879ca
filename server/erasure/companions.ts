import type { Guest } from '../../shared/passes/passes.ts'
import type { ErasedTraces } from '../guest-lists/erased-guests.ts'
import type { GuestList, ListedPass } from '../passes/guest-list.ts'
import { HOST_NAME_LENGTH, hostNameIn } from '../passes/parties.ts'

type Person = Pick<Guest, 'name' | 'email'>

const MAX_CANDIDATES = 1000

const sameAddress = (a: Person, b: Person): boolean => a.email?.toLowerCase() === b.email?.toLowerCase()
const bearsNameOf = (host: Person, { name }: Person): boolean =>
  hostNameIn(name) === host.name.slice(0, HOST_NAME_LENGTH)

/**
 * Erases a guest, and the companions who go by their name, as "Ada King +1" does. One who has been given a name of
 * their own keeps it, and loses only the host's address. Staff may have corrected either, so earlier saves count too.
 */
export function eraseWithCompanions(
  { traces, guestList }: { traces: ErasedTraces; guestList: GuestList },
  tenant: string,
  host: ListedPass,
): void {
  const versions = guestList.versionsOf(host.id)
  const queries = new Set(
    versions.flatMap(({ name, email }) => [name.slice(0, HOST_NAME_LENGTH), email ?? '']),
  )
  const found = [...queries].flatMap((query) =>
    guestList.withWords(tenant, host.eventId, query, MAX_CANDIDATES),
  )
  // The address tells this guest's companions from those of another guest with the same name.
  const isOfHost = (person: Person): boolean =>
    versions.some(
      (version) => bearsNameOf(version, person) && (!person.email || sameAddress(version, person)),
    )
  const companions = [...new Map(found.map((pass) => [pass.id, pass])).values()].filter(
    ({ id }) => id !== host.id && guestList.versionsOf(id).some(isOfHost),
  )

  const erased = [host.id]
  for (const companion of companions) {
    if (versions.some((version) => bearsNameOf(version, companion))) erased.push(companion.id)
    else if (versions.some((version) => version.email && sameAddress(version, companion)))
      guestList.save(tenant, { ...companion, email: undefined })
  }
  traces.erase(tenant, host.eventId, erased)
}
