import { SECOND } from '../../shared/base/clock.ts'
import { holderIn } from '../../shared/members/holder.ts'
import type { JsonObject } from '../base/json.ts'
import type { Core } from '../door/core.ts'
import type { CardKeeper, IssuedCard, StatusEntry } from '../exchanges/card-keeping.ts'
import { statusSubject } from '../issuer/configured/statuses.ts'
import { STATUS } from '../status/token-status-list.ts'
import { originOf } from '../store/journal.ts'
import type { CardRow, Cards } from './cards.ts'
import type { Links } from './links.ts'
import { type Details, memberIdOf, type Register, type Standing } from './register.ts'

type Parts = Core & { register: Register; cards: Cards; links: Links }

/** Gives every card that is issued a member, whichever way it was asked for. */
export class Keeper implements CardKeeper {
  readonly #parts: Parts

  constructor(parts: Parts) {
    this.#parts = parts
    parts.register.decidedElsewhere.listen(({ tenant, standing }) => this.#catchUp(tenant, standing))
  }

  issued({ lifeTime, ...card }: IssuedCard): void {
    const issuedAt = Math.floor(this.#parts.clock())
    this.keep(card, { issuedAt, expiresAt: lifeTime && issuedAt + lifeTime * SECOND })
  }

  keep(
    { tenant, session, designId, claims }: IssuedCard,
    times: { issuedAt?: number; expiresAt?: number },
  ): void {
    const { register, links, ownLists } = this.#parts
    const subject = statusSubject(session, designId)
    const entries = ownLists
      .entriesUnder(tenant, subject)
      .filter((entry) => entry.subject === subject)
      .map(({ listId, idx, bits }) => ({ listId, idx, bits }))
    const card = { session, designId, entries, ...times }
    // A wallet that asks again gets the same card, or more copies of it.
    const known = this.#find(tenant, session, designId)
    if (known) {
      if (known.entries.length === entries.length) return
      const { memberId: id, round, issuedAt, expiresAt } = known
      return register.addCard(tenant, { id, session, designId, entries, round, issuedAt, expiresAt })
    }
    const link = links.behind(session)
    if (link) return register.addCard(tenant, { ...card, id: link.memberId, round: link.round })
    const { id, details } = this.#memberFor(tenant, designId, session, claims)
    register.addCard(tenant, { ...card, id }, { subject: id, data: details })
  }

  objection(tenant: string, session: string, designId: string): string | undefined {
    const card = this.#find(tenant, session, designId)
    if (!card) return this.#parts.links.isOutdated(tenant, session) ? 'This link no longer works.' : undefined
    return ['revoked', 'suspended'].includes(card.state) ? `This credential is ${card.state}.` : undefined
  }

  issuedBy(tenant: string, session: string): { designId: string; entries: StatusEntry[] }[] {
    return this.#parts.cards.ofSession(tenant, session)
  }

  #find(tenant: string, session: string, designId: string): CardRow | undefined {
    return this.#parts.cards.ofSession(tenant, session).find((card) => card.designId === designId)
  }

  /** Only a member number joins two cards. Two people may have one name. */
  #memberFor(
    tenant: string,
    designId: string,
    session: string,
    claims: JsonObject,
  ): { id: string; details: Details } {
    const { register } = this.#parts
    const { number, email } = holderIn(claims)
    if (!number) return { id: memberIdOf(tenant, designId, statusSubject(session, '')), details: { claims } }
    const member = register.byNumber(tenant, designId, number)
    const id = member?.id ?? register.freeId(tenant, designId, number)
    return { id, details: { claims, email: email ?? member?.email ?? undefined } }
  }

  /** This computer may have issued a card while another, which did not know of it, stopped the member. */
  #catchUp(tenant: string, { id, round, status, cards: set }: Standing): void {
    const { cards, journal } = this.#parts
    if (!set) return
    const isReplacement = status === STATUS.valid && set.status === STATUS.revoked
    const missed = cards
      .ofMember(id)
      .filter((card) => originOf(card.stamp) === journal.origin && !set.seen.includes(card.stamp))
      .filter((card) => !isReplacement || (card.round ?? 0) < round)
    cards.mark(tenant, missed, set.status)
  }
}
