import { setImmediate as nextTurn } from 'node:timers/promises'
import { cardNameOf, designedClaims } from '../../shared/issuer/designed-claims.ts'
import { type CardDesign, type Member, MEMBERS_PAGE } from '../../shared/members/members.ts'
import { searchTerms } from '../../shared/search/words.ts'
import { notFound } from '../base/errors.ts'
import type { Core } from '../door/core.ts'
import type { CardRow, Cards } from './cards.ts'
import { type MemberRow, SELECT_MEMBER } from './register.ts'

const SLICE = 200
const OF_DESIGN = 'WHERE tenant = ? AND design_id = ? AND search IS NOT NULL'

type Parts = Core & { cards: Cards }

/** Lists and searches members. The index holds the words to search, so only a page's own rows are read. */
export class Directory {
  readonly #parts: Parts

  constructor(parts: Parts) {
    this.#parts = parts
  }

  /** A deleted design is listed while it has members, because its cards still get in. */
  designs(tenant: string): CardDesign[] {
    const { store, configurations } = this.#parts
    const counted = store.all<{ id: string; members: number }>(
      `SELECT design_id AS id, count(*) AS members FROM members
       WHERE tenant = ? AND search IS NOT NULL GROUP BY design_id`,
      tenant,
    )
    const designs = configurations.credentials.list(tenant).map((config) => ({
      id: config.id,
      name: cardNameOf(config),
      members: counted.find(({ id }) => id === config.id)?.members ?? 0,
      claims: designedClaims({ ...config, claims: configurations.staticClaims(tenant, config) }),
    }))
    const deleted = counted.filter((one) => !designs.some(({ id }) => id === one.id))
    return [...designs, ...deleted.map((one) => ({ ...one, name: one.id }))]
  }

  page(tenant: string, designId: string, query: string, offset: number): { items: Member[]; total: number } {
    const { store, cards } = this.#parts
    this.require(tenant, designId)
    const terms = searchTerms(query)
    const where = OF_DESIGN + ' AND instr(search, ?)'.repeat(terms.length)
    const given = [tenant, designId, ...terms]
    const rows = store.all<MemberRow>(
      `${SELECT_MEMBER} ${where} ORDER BY search, id LIMIT ? OFFSET ?`,
      ...given,
      MEMBERS_PAGE,
      offset,
    )
    const counted = store.get<{ total: number }>(`SELECT count(*) AS total FROM members ${where}`, ...given)
    return { items: rows.map((row) => this.shown(row, cards.ofMember(row.id))), total: counted?.total ?? 0 }
  }

  require(tenant: string, designId: string): void {
    const { store, configurations } = this.#parts
    if (configurations.credentials.find(tenant, designId)) return
    if (!store.get(`SELECT 1 FROM members ${OF_DESIGN}`, tenant, designId)) throw notFound('card')
  }

  shown(member: MemberRow, own: CardRow[]): Member {
    const { cards } = this.#parts
    const { id, designId, name, number, email } = member
    return {
      id,
      designId,
      name,
      number: number ?? undefined,
      email: email ?? undefined,
      state: cards.stateOf(member, own),
      isInvited: cards.isInvited(member),
    }
  }

  /** All of a design's members by name, in slices that a scan can pass between. */
  async *slices(tenant: string, designId: string): AsyncGenerator<MemberRow[]> {
    const sql = `${SELECT_MEMBER} ${OF_DESIGN} AND (search, id) > (?, ?) ORDER BY search, id LIMIT ${SLICE}`
    for (let last = { search: '', id: '' }; ; await nextTurn()) {
      const rows = this.#parts.store.all<MemberRow>(sql, tenant, designId, last.search, last.id)
      const end = rows.at(-1)
      if (!end) return
      last = end
      yield rows
    }
  }
}
