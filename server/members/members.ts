import { isBlank } from '../../shared/issuer/designed-claims.ts'
import { holderIn } from '../../shared/members/holder.ts'
import type { MemberInput } from '../../shared/members/members.ts'
import { ApiError, notFound } from '../base/errors.ts'
import type { JsonObject } from '../base/json.ts'
import { newId } from '../base/random.ts'
import type { Core } from '../door/core.ts'
import { STATUS } from '../status/token-status-list.ts'
import { type Cards, isLive, shownCard } from './cards.ts'
import { detailsOf, type MemberRow, personKey, type Register } from './register.ts'

type Parts = Core & { register: Register; cards: Cards }

/** What staff do to a member. */
export class Members {
  readonly #parts: Parts

  constructor(parts: Parts) {
    this.#parts = parts
  }

  get(tenant: string, id: string): MemberRow {
    const member = this.#parts.register.find(tenant, id)
    if (!member) throw notFound('member')
    return member
  }

  async checkClaims(tenant: string, designId: string, claims: JsonObject): Promise<void> {
    const { configurations } = this.#parts
    const problem = await configurations.problemWith(
      tenant,
      configurations.credentials.get(tenant, designId),
      claims,
    )
    if (problem) throw new ApiError(400, 'invalid_claims', problem)
    if (isBlank(claims)) throw new ApiError(400, 'invalid_claims', "Fill in the member's details first.")
  }

  async add(tenant: string, designId: string, details: MemberInput): Promise<string> {
    const { register } = this.#parts
    await this.checkClaims(tenant, designId, details.claims)
    const key = this.#freeNumber(tenant, designId, details.claims) ?? personKey(details)
    const id = key ? register.freeId(tenant, designId, key) : newId()
    register.save(tenant, { id, designId, round: 1 }, { subject: id, data: details })
    return id
  }

  async change(tenant: string, id: string, details: MemberInput): Promise<void> {
    const { register, cards } = this.#parts
    await this.checkClaims(tenant, this.get(tenant, id).designId, details.claims)
    const { designId, number } = this.get(tenant, id)
    if ((holderIn(details.claims).number ?? null) !== number) {
      if (number && cards.ofMember(id).length > 0)
        throw new ApiError(
          400,
          'invalid_claims',
          'The member number must stay, because doors know the member by it.',
        )
      this.#freeNumber(tenant, designId, details.claims)
    }
    register.save(tenant, { id, designId }, { subject: id, data: details })
  }

  async renew(tenant: string, id: string): Promise<void> {
    const member = await this.#readyForCard(tenant, id)
    if (!this.#parts.cards.isInvited(member)) this.#decide(member, STATUS.valid, member.round + 1)
  }

  async replace(tenant: string, id: string): Promise<void> {
    const member = await this.#readyForCard(tenant, id)
    this.#requireStoppable(member, STATUS.revoked)
    this.#decide(member, STATUS.valid, member.round + 1, STATUS.revoked)
  }

  setStatus(tenant: string, id: string, status: number): void {
    const { cards } = this.#parts
    const member = this.get(tenant, id)
    // Or a hold and a release would bring a revoked member's link back.
    if (status !== STATUS.revoked && cards.stateOf(member, cards.ofMember(id)) === 'revoked') return
    if (status !== STATUS.valid) this.#requireStoppable(member, status)
    const isOver = member.status === STATUS.revoked
    this.#decide(member, isOver ? STATUS.revoked : status, member.round, status)
  }

  /** Revokes whatever can be revoked, also if some card cannot. */
  end(member: MemberRow): void {
    this.#decide(member, STATUS.revoked, member.round, STATUS.revoked)
  }

  #decide({ tenant, id, designId }: MemberRow, status: number, round: number, ofCards?: number): void {
    const { store, register, cards } = this.#parts
    const own = cards.ofMember(id)
    const seen = own.map(({ stamp }) => stamp)
    store.transaction(() => {
      if (ofCards !== undefined) cards.mark(tenant, own, ofCards)
      const set = ofCards === undefined ? undefined : { status: ofCards, seen }
      register.decide(tenant, { id, designId, status, round, cards: set })
    })
  }

  async #readyForCard(tenant: string, id: string): Promise<MemberRow> {
    const { cards } = this.#parts
    const before = this.get(tenant, id)
    await this.checkClaims(tenant, before.designId, detailsOf(before).claims)
    const member = this.get(tenant, id)
    if (cards.stateOf(member, cards.ofMember(id)) === 'suspended')
      throw new ApiError(409, 'member_on_hold', 'This member is on hold. Release the hold first.')
    return member
  }

  /** Refuses if nothing that gets in would be stopped. */
  #requireStoppable({ id }: MemberRow, status: number): void {
    const live = this.#parts.cards.ofMember(id).filter(isLive).map(shownCard)
    if (live.length > 0 && !live.some(({ canRevoke }) => canRevoke))
      throw new ApiError(409, 'no_status', 'This card was issued on no status list, so it cannot be stopped.')
    if (status === STATUS.suspended && live.some(({ canRevoke, canSuspend }) => canRevoke && !canSuspend))
      throw new ApiError(
        409,
        'cannot_suspend',
        'Its status list was made with STATUS_BITS=1, which can only revoke.',
      )
  }

  #freeNumber(tenant: string, designId: string, claims: JsonObject): string | undefined {
    const { number } = holderIn(claims)
    if (number && this.#parts.register.byNumber(tenant, designId, number))
      throw new ApiError(409, 'member_exists', 'Another member has this member number.')
    return number
  }
}
