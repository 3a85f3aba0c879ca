import type { Clock } from '../../base/clock.ts'
import type { JsonObject } from '../../base/json.ts'
import { statusPointers } from '../pointers.ts'
import { STATUS } from '../token-status-list.ts'
import { type KeptLists, listId, type ListRow } from './kept-lists.ts'

/** From worst to best. `unlisted` is an index past its list's end; `unknown` is a list that is missing or too old. */
const STATUSES = ['revoked', 'suspended', 'unlisted', 'unknown', 'valid'] as const
export type CredentialStatus = (typeof STATUSES)[number]

export interface ListEntry {
  listId: string
  idx: number
}

interface Issued {
  issuerId: string
  claims: JsonObject
}

export function worstOf(statuses: CredentialStatus[]): CredentialStatus {
  return STATUSES.find((status) => statuses.includes(status)) ?? 'valid'
}

/** When a lock that allows this age stops believing the list. */
export function staleAt({ confirmedAt, expiresAt }: ListRow, maxAge: number): number {
  return confirmedAt === null ? 0 : Math.min(confirmedAt + maxAge, expiresAt ?? Infinity)
}

/** What the kept lists say of other issuers' credentials. It never waits for a network. */
export class CredentialStatuses {
  readonly #clock: Clock
  readonly #lists: KeptLists

  constructor(clock: Clock, lists: KeptLists) {
    this.#clock = clock
    this.#lists = lists
  }

  /** Only for a credential that a trusted issuer signed, since its lists are fetched from now on. */
  async prepare(tenant: string, { issuerId, claims }: Issued): Promise<void> {
    for (const { uri } of statusPointers(claims) ?? []) {
      this.#lists.keep({ tenant, issuerId, uri })
      await this.#lists.load(listId({ tenant, issuerId, uri }))
    }
  }

  read(
    tenant: string,
    { issuerId, claims }: Issued,
    maxAge: number,
  ): { status: CredentialStatus; entries: ListEntry[] } {
    const entries = statusPointers(claims)?.map(({ uri, idx }) => ({
      listId: listId({ tenant, issuerId, uri }),
      idx,
    }))
    if (!entries) return { status: 'unknown', entries: [] }
    const statuses = entries.map((entry) => {
      const marked = this.marked(entry)
      const list = this.#lists.find(entry.listId)
      // An old list is still believed when it says no.
      return marked === 'valid' && (!list || this.#clock() >= staleAt(list, maxAge)) ? 'unknown' : marked
    })
    return { status: worstOf(statuses), entries }
  }

  /** What the list in memory says, however old it is. */
  marked({ listId, idx }: ListEntry): CredentialStatus {
    const list = this.#lists.loaded(listId)
    if (!list) return 'unknown'
    const value = list.get(idx)
    if (value === undefined) return 'unlisted'
    // An issuer's own values have no agreed meaning, but none of them is "valid".
    return value === STATUS.valid ? 'valid' : value === STATUS.suspended ? 'suspended' : 'revoked'
  }
}
