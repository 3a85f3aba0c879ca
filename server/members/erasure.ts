import { VENUE_ISSUER } from '../../shared/credentials/trust.ts'
import type { Core } from '../door/core.ts'
import { guestId } from '../door/holders.ts'
import type { Cards } from './cards.ts'
import type { Links } from './links.ts'
import type { Members } from './members.ts'
import { detailsOf, type MemberRow } from './register.ts'

const IDS_PER_ENTRY = 500

type Parts = Core & { cards: Cards; links: Links; members: Members }

/** Takes a member's data from the register, from their sessions, and from the guest books of doors. */
export class MemberErasure {
  readonly #parts: Parts

  constructor(parts: Parts) {
    this.#parts = parts
    parts.journal.erasing.listen((subject) => this.#removeSessions(subject))
    parts.tenants.ending.listen((tenant) => this.#eraseAll(tenant))
  }

  erase(tenant: string, id: string): void {
    const { store, journal, members } = this.#parts
    const member = members.get(tenant, id)
    store.transaction(() => {
      members.end(member)
      journal.erase(tenant, [id, ...this.#guestsOf(member)])
    })
  }

  /** A guest of another name holds another card with the same number. */
  #guestsOf(member: MemberRow): string[] {
    const { doors, guestList } = this.#parts
    const { claims } = detailsOf(member)
    const shown = [{ issuerId: VENUE_ISSUER, claims: { credentialSubject: claims, ...claims } }]
    return doors.list(member.tenant).flatMap((door) => {
      const id = door.identifyBy && guestId(door, door.identifyBy, shown)
      const guest = id ? guestList.find(member.tenant, id) : undefined
      return guest && (!guest.name || guest.name === member.name) ? [guest.id] : []
    })
  }

  #removeSessions(id: string): void {
    const { store, cards, links, exchanges } = this.#parts
    const { tenant } = store.get<{ tenant: string }>('SELECT tenant FROM members WHERE id = ?', id) ?? {}
    if (!tenant) return
    for (const session of [...links.sessionsOf(id), ...cards.ofMember(id).map((card) => card.session)])
      if (exchanges.find(tenant, session)) exchanges.remove(tenant, session)
  }

  #eraseAll(tenant: string): void {
    const { store, journal } = this.#parts
    const ids = store
      .all<{ id: string }>('SELECT id FROM members WHERE tenant = ? AND search IS NOT NULL', tenant)
      .map(({ id }) => id)
    while (ids.length > 0) journal.erase(tenant, ids.splice(0, IDS_PER_ENTRY))
  }
}
