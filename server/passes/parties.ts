import { hash } from 'node:crypto'
import { MAX_PARTY_SIZE } from '../../shared/passes/extras.ts'
import type { Store } from '../store/store.ts'
import type { StoredExtras } from './extras-log.ts'
import type { ListedPass } from './guest-list.ts'
import type { PassExtras } from './pass-extras.ts'
import { searchText } from '../../shared/search/words.ts'

/** An import cuts a long name to this length, to make room for a companion's number. */
export const HOST_NAME_LENGTH = 196

interface Member {
  id: string
  eventId: string
  name: string
  email: string | null
  imported: number
  party: string | null
}

/** The index of parties has a part for each first letter of an id, and each part must be named for a look-up to use it. */
const INDEX_PARTS = [...Array(32).keys()].join()

const MEMBERS = `SELECT id, passes.event_id AS eventId, name, email, imported, party
  FROM passes LEFT JOIN pass_extras USING (id)`

/** For "Ada King +1" it is "Ada King". */
export function hostNameIn(name: string): string | undefined {
  return /^(.*) \+\d+$/.exec(name)?.[1]
}

const sameAddress = (a: Member, b: Member): boolean => a.email?.toLowerCase() === b.email?.toLowerCase()
const byName = new Intl.Collator('en', { numeric: true }).compare

/**
 * Who belongs together: the passes of one order, or a guest and their companions. Companions that an earlier version
 * imported have no stored party, and are known by their host's name and address.
 */
export class Parties {
  readonly #store: Store
  readonly #extras: PassExtras

  constructor(store: Store, extras: PassExtras) {
    this.#store = store
    this.#extras = extras
  }

  /** The key is a digest, so that it does not give the order's number away. */
  keyOf({ id, eventId, name, email, imported }: ListedPass, stored: StoredExtras): string | undefined {
    // The same as the column `party`. A long list of passes is spared a query for each.
    const own = stored.party ?? (stored.order === undefined ? null : `order ${stored.order}`)
    const party = this.#partyOf({
      id,
      eventId,
      name,
      email: email ?? null,
      imported: imported ? 1 : 0,
      party: own,
    })
    return party && hash('sha256', `${eventId} ${party}`, 'base64url').slice(0, 16)
  }

  /**
   * The party's pass ids by name, this one included, whatever their status. Empty for a guest who is alone, and past
   * `MAX_PARTY_SIZE`.
   */
  membersOf(tenant: string, id: string): string[] {
    const pass = this.#find(tenant, id)
    const party = pass && this.#partyOf(pass)
    if (!party) return []
    const stored = this.#store.all<Member>(
      `SELECT id, passes.event_id AS eventId, name, email, imported, party FROM pass_extras CROSS JOIN passes USING (id)
       WHERE pass_extras.event_id = ? AND unicode(pass_extras.id) % 32 IN (${INDEX_PARTS}) AND party = ?
       LIMIT ${MAX_PARTY_SIZE + 1}`,
      pass.eventId,
      party,
    )
    if (stored.length > MAX_PARTY_SIZE) return []
    const named = [pass, ...stored]
      .flatMap((member) => this.#byHostName(member))
      .filter((member) => this.#partyOf(member) === party)
    const members = [...new Map([...stored, ...named].map((member) => [member.id, member])).values()]
    if (members.length < 2 || members.length > MAX_PARTY_SIZE) return []
    return members.sort((a, b) => byName(a.name, b.name) || byName(a.id, b.id)).map((member) => member.id)
  }

  /** Stores a party that is known only by its names. Call before one of them changes. */
  pin(tenant: string, id: string): void {
    const pass = this.#find(tenant, id)
    const [host, ...companions] = pass ? this.#byHostName(pass) : []
    if (!host) return
    for (const member of [host, ...companions])
      if (!member.party) this.#extras.write(tenant, member, { party: host.party ?? host.id })
  }

  #find(tenant: string, id: string): Member | undefined {
    return this.#store.get<Member>(`${MEMBERS} WHERE id = ? AND passes.tenant = ?`, id, tenant)
  }

  #partyOf(pass: Member): string | undefined {
    if (pass.party) return pass.party
    const [host] = this.#byHostName(pass)
    return host && (host.party ?? host.id)
  }

  /** The host and then the companions, or nobody. Where two guests could be the host, neither is. */
  #byHostName(pass: Member): Member[] {
    if (!pass.imported || !pass.name) return []
    const name = hostNameIn(pass.name) ?? pass.name.slice(0, HOST_NAME_LENGTH)
    const isWithPass = (other: Member): boolean => !!other.imported && sameAddress(other, pass)
    const companions = this.#store
      .all<Member>(
        `${MEMBERS} WHERE passes.event_id = ? AND rtrim(name, '0123456789') = ? AND name GLOB '* +[0-9]*'
         LIMIT ${MAX_PARTY_SIZE}`,
        pass.eventId,
        `${name} +`,
      )
      .filter(isWithPass)
    if (companions.length === 0) return []
    // The search text begins with the name.
    const hosts = this.#store
      .all<Member>(
        `${MEMBERS} WHERE passes.event_id = @eventId AND search >= @words AND search < @words || '~'
         AND substr(name, 1, ${HOST_NAME_LENGTH}) = @name LIMIT ${MAX_PARTY_SIZE}`,
        { eventId: pass.eventId, words: searchText({ name }), name },
      )
      .filter(isWithPass)
    return hosts.length === 1 ? [...hosts, ...companions] : []
  }
}
