import { OfferRequest } from '../../shared/issuer/exchanges.ts'
import { OFFER_SCHEMES } from '../../shared/issuer/offer-dialects.ts'
import type { MemberDetails } from '../../shared/members/members.ts'
import { hmac, sameSecret } from '../base/digest.ts'
import { notFound } from '../base/errors.ts'
import { tenantUrl } from '../base/http.ts'
import { newSecret } from '../base/random.ts'
import type { Core } from '../door/core.ts'
import type { Offer } from '../issuer/offers.ts'
import { SealedSetting } from '../store/vault/sealed-setting.ts'
import type { Cards } from './cards.ts'
import { detailsOf, type MemberRow, type Register } from './register.ts'

/** Over 128 bits, and still an easy QR code. */
const CODE_LENGTH = 22

type Parts = Core & { register: Register; cards: Cards }

interface Opened {
  memberId: string
  round: number
  detailsStamp: string
}

/**
 * A member's link is signed and not stored, and gets its offer only when a wallet opens it. So a long list costs no
 * sessions, and a link outlasts an offer's short life.
 */
export class Links {
  readonly #parts: Parts
  #key?: string

  constructor(parts: Parts) {
    this.#parts = parts
    const { exchanges, store } = parts
    exchanges.ending.listen(({ id }) => store.run('DELETE FROM member_sessions WHERE session = ?', id))
  }

  of(member: MemberRow): MemberDetails['link'] {
    const { cards, publicUrl, walletOrigin } = this.#parts
    if (!cards.isInvited(member)) return undefined
    const url = `${tenantUrl(publicUrl, member.tenant)}/members/offers/${this.#code(member)}`
    const query = `credential_offer_uri=${encodeURIComponent(url)}`
    return {
      walletUrl: `${walletOrigin()}/wallet/credential_offer?${query}`,
      offerUrl: `${OFFER_SCHEMES['openid-credential-offer']}?${query}`,
    }
  }

  async open(tenant: string, code: string): Promise<Offer> {
    const { store, register, cards, offering, configurations, exchanges } = this.#parts
    const member = register.find(tenant, code.split('.', 1)[0] ?? '')
    if (!member || !sameSecret(code, this.#code(member)) || !cards.isInvited(member)) throw notFound('offer')
    const { id, designId, round, detailsStamp } = member
    if (!configurations.credentials.find(tenant, designId)) throw notFound('offer')
    const pending = this.#pending(member)
    if (pending) return pending
    const { offer } = await offering.offer(
      tenant,
      OfferRequest.parse({
        response_type: 'uri',
        credentialConfigurationIds: [designId],
        values: { [designId]: detailsOf(member).claims },
      }),
    )
    // The member may have been erased while the claims were checked.
    if (!register.find(tenant, id)) {
      exchanges.remove(tenant, offer.subject)
      throw notFound('offer')
    }
    store.run('INSERT INTO member_sessions VALUES (?, ?, ?, ?)', offer.subject, id, round, detailsStamp)
    return offer
  }

  /** The link that a session was opened for. */
  behind(session: string): Opened | undefined {
    const sql = `SELECT member_id AS memberId, round, details_stamp AS detailsStamp
      FROM member_sessions WHERE session = ?`
    return this.#parts.store.get(sql, session)
  }

  /** Whether the session is that of a link which has been used, replaced or stopped since. */
  isOutdated(tenant: string, session: string): boolean {
    const opened = this.behind(session)
    if (!opened) return false
    const member = this.#parts.register.find(tenant, opened.memberId)
    return member?.round !== opened.round || !this.#parts.cards.isInvited(member)
  }

  sessionsOf(memberId: string): string[] {
    const sql = 'SELECT session FROM member_sessions WHERE member_id = ?'
    return this.#parts.store.all<{ session: string }>(sql, memberId).map(({ session }) => session)
  }

  #pending({ id, tenant, round, detailsStamp }: MemberRow): Offer | undefined {
    const { offers, clock } = this.#parts
    for (const session of this.sessionsOf(id)) {
      const [opened, offer] = [this.behind(session), offers.ofSubject(tenant, session)]
      const isCurrent = opened?.round === round && opened.detailsStamp === detailsStamp
      if (isCurrent && offer && clock() < (offer.terms.expiresAt ?? Infinity)) return offer
    }
    return undefined
  }

  #code({ id, round }: MemberRow): string {
    this.#key ??= this.#readKey()
    return `${id}.${hmac(this.#key, `${id}/${round}`).slice(0, CODE_LENGTH)}`
  }

  #readKey(): string {
    const setting = new SealedSetting<string>(this.#parts, 'member-link-key')
    const stored = setting.get()
    if (stored) return stored
    const key = newSecret(32)
    setting.set(key)
    return key
  }
}
