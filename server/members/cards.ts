import { type Clock, toIso } from '../../shared/base/clock.ts'
import type { Card, Member } from '../../shared/members/members.ts'
import type { StatusEntry } from '../exchanges/card-keeping.ts'
import { statusSubject } from '../issuer/configured/statuses.ts'
import type { OwnStatusLists } from '../status/own-lists.ts'
import { STATUS } from '../status/token-status-list.ts'
import type { Storage } from '../store/storage.ts'
import type { Store } from '../store/store.ts'
import type { MemberRow } from './register.ts'

export interface CardRow {
  session: string
  designId: string
  memberId: string
  round: number | null
  entries: StatusEntry[]
  issuedAt: number | null
  expiresAt: number | null
  stamp: string
  state: Card['state']
}

type Stored = Omit<CardRow, 'entries' | 'state'> & { entries: string; status: number | null }

/** So that one journal entry stays small, however many cards a member has. */
const CARDS_PER_MARK = 50

// The copies of a batch share their status, so the first entry speaks for all.
const SELECT = `SELECT session, design_id AS designId, member_id AS memberId, round, entries, issued_at AS issuedAt,
  expires_at AS expiresAt, stamp, (SELECT status FROM credential_statuses
    WHERE list_id = entries ->> '$[0].listId' AND idx = entries ->> '$[0].idx') AS status FROM cards`

export const isLive = ({ state }: CardRow): boolean => state === 'valid' || state === 'suspended'

export function shownCard({
  session,
  designId,
  memberId,
  state,
  entries,
  issuedAt,
  expiresAt,
}: CardRow): Card {
  return {
    session,
    designId,
    memberId,
    state,
    issuedAt: issuedAt === null ? undefined : toIso(issuedAt),
    expiresAt: expiresAt === null ? undefined : toIso(expiresAt),
    canRevoke: entries.length > 0,
    canSuspend: entries.length > 0 && entries.every(({ bits }) => bits > 1),
  }
}

/** The issued cards of every computer, as doors judge them now. */
export class Cards {
  readonly #store: Store
  readonly #clock: Clock
  readonly #ownLists: OwnStatusLists

  constructor({ store, clock, ownLists }: Storage & { ownLists: OwnStatusLists }) {
    this.#store = store
    this.#clock = clock
    this.#ownLists = ownLists
  }

  /** Newest first. */
  ofMember(id: string): CardRow[] {
    return this.#read('WHERE member_id = ? ORDER BY stamp DESC', id)
  }

  ofSession(tenant: string, session: string): CardRow[] {
    return this.#read('WHERE session = ? AND tenant = ?', session, tenant)
  }

  /** Whether the member's latest link can be collected. */
  isInvited({ id, round, status }: MemberRow): boolean {
    if (round === 0 || status !== STATUS.valid) return false
    return !this.#store.get('SELECT 1 FROM cards WHERE member_id = ? AND round = ?', id, round)
  }

  /** A card that gets in outranks all else, so that the list never calls its holder stopped. */
  stateOf(member: MemberRow, cards: CardRow[]): Member['state'] {
    const has = (wanted: Card['state']): boolean => cards.some(({ state }) => state === wanted)
    if (has('valid')) return 'valid'
    if (has('suspended') || member.status === STATUS.suspended) return 'suspended'
    if (member.status === STATUS.revoked) return 'revoked'
    return this.isInvited(member) ? 'waiting' : (cards[0]?.state ?? 'waiting')
  }

  /** A revoked card stays revoked. The computer that issued a card changes its status list when it learns of this. */
  mark(tenant: string, cards: CardRow[], status: number): void {
    const due = cards.filter(({ state }) =>
      status === STATUS.valid ? state === 'suspended' : status === STATUS.revoked || state !== 'revoked',
    )
    while (due.length > 0) {
      const entries = due
        .splice(0, CARDS_PER_MARK)
        .flatMap(({ session, designId, entries }) =>
          entries
            .filter(({ bits }) => bits > 1 || status !== STATUS.suspended)
            .map(({ listId, idx }) => ({ subject: statusSubject(session, designId), listId, idx })),
        )
      if (entries.length > 0) this.#ownLists.mark(tenant, { entries, status })
    }
  }

  #read(where: string, ...parameters: string[]): CardRow[] {
    return this.#store
      .all<Stored>(`${SELECT} ${where}`, ...parameters)
      .map(({ status, entries, ...card }) => ({
        ...card,
        entries: JSON.parse(entries) as StatusEntry[],
        state: this.#state(status, card.expiresAt),
      }))
  }

  #state(status: number | null, expiresAt: number | null): Card['state'] {
    if (status === STATUS.revoked) return 'revoked'
    if (status === STATUS.suspended) return 'suspended'
    return this.#clock() >= (expiresAt ?? Infinity) ? 'expired' : 'valid'
  }
}
