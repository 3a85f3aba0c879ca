import { type Clock, SECOND } from '../../../shared/base/clock.ts'
import { VENUE_ISSUER } from '../../../shared/credentials/trust.ts'
import { type CredentialStatus, STATUSES } from '../../../shared/door/credential-status.ts'
import type { JsonObject } from '../../base/json.ts'
import { GUESTS_WAIT, type TrustedIssuers } from '../../credentials/trust/trusted-issuers.ts'
import type { OwnStatusLists } from '../own-lists.ts'
import { statusPointers } from '../pointers.ts'
import { STATUS } from '../token-status-list.ts'
import { type KeptLists, listId, type ListRow } from './kept-lists.ts'
import type { ListSync } from './list-sync.ts'

const MAX_WAIT = 4 * SECOND

export interface ListEntry {
  listId: string
  idx: number
}

interface Issued {
  issuerId: string
  claims: JsonObject
}

/** Gives a pass's status. The passes supply it, because this folder must not import them. */
export interface PassChecks {
  isPassType(tenant: string, claims: JsonObject): boolean
  /** Returns undefined if the credential is not a pass. */
  statusOf(tenant: string, claims: JsonObject): CredentialStatus | undefined
}

interface Parts {
  clock: Clock
  keptLists: KeptLists
  listSync: ListSync
  ownLists: OwnStatusLists
  trustedIssuers: TrustedIssuers
  passChecks: () => PassChecks
}

export function worstOf(statuses: CredentialStatus[]): CredentialStatus {
  return STATUSES.find((status) => statuses.includes(status)) ?? 'valid'
}

/** When a door that allows this age stops believing the list. */
export function staleAt({ confirmedAt, expiresAt }: ListRow, maxAge: number): number {
  return confirmedAt === null ? 0 : Math.min(confirmedAt + maxAge, expiresAt ?? Infinity)
}

function meaningOf(value: number | undefined): CredentialStatus {
  if (value === undefined) return 'unlisted'
  // An issuer's own values have no agreed meaning, but none of them is "valid".
  return value === STATUS.valid ? 'valid' : value === STATUS.suspended ? 'suspended' : 'revoked'
}

/** A credential's status: from the database if it is the venue's, and from the kept lists if it is another issuer's. */
export class CredentialStatuses {
  readonly #parts: Parts

  constructor(parts: Parts) {
    this.#parts = parts
  }

  imitatesPass(tenant: string, { issuerId, claims }: Issued): boolean {
    return issuerId !== VENUE_ISSUER && this.#parts.passChecks().isPassType(tenant, claims)
  }

  /**
   * Call before `read`, and only for a credential that a trusted issuer signed, since its lists are fetched from now
   * on. Returns their ids. It waits only for the first copy of a list, and only of an issuer that is trusted by address.
   */
  async prepare(tenant: string, { issuerId, claims }: Issued): Promise<string[]> {
    if (issuerId === VENUE_ISSUER) return []
    const names = (statusPointers(claims) ?? []).map(({ uri }) => ({ tenant, issuerId, uri }))
    const { keptLists, trustedIssuers } = this.#parts
    const ids = names.map(listId)
    for (const name of names) keptLists.meet(name)
    if (trustedIssuers.records.findShared(tenant, issuerId)?.refreshFrom) await this.#awaitFirstCopies(ids)
    for (const id of ids) await keptLists.load(id)
    return ids
  }

  /** Gives the lists of a newly trusted issuer a moment to arrive, so that its first card finds them. */
  awaitListsOf(tenant: string, issuerId: string): Promise<void> {
    const lists = this.#parts.keptLists.all(tenant).filter((list) => list.issuerId === issuerId)
    return this.#awaitFirstCopies(lists.map(({ id }) => id))
  }

  /** `maxAge` is how old another issuer's list may be. */
  read(
    tenant: string,
    { issuerId, claims }: Issued,
    maxAge: number | ((list: ListRow) => number),
  ): { status: CredentialStatus; entries: ListEntry[] } {
    if (issuerId === VENUE_ISSUER) return { status: this.#ownStatus(tenant, claims), entries: [] }
    const entries = statusPointers(claims)?.map(({ uri, idx }) => ({
      listId: listId({ tenant, issuerId, uri }),
      idx,
    }))
    if (!entries) return { status: 'unknown', entries: [] }
    const statuses = entries.map((entry) => {
      const marked = this.marked(entry)
      const list = this.#parts.keptLists.find(entry.listId)
      const believedUntil = list ? staleAt(list, typeof maxAge === 'number' ? maxAge : maxAge(list)) : 0
      // A list that is too old still counts when it says revoked or suspended.
      return marked === 'valid' && this.#parts.clock() >= believedUntil ? 'unknown' : marked
    })
    return { status: worstOf(statuses), entries }
  }

  /**
   * For a caller that can wait, unlike a door: fetches the lists again, and gives what reads the credentials' worst
   * status. A list that could not be had in time counts only within its own `ttl`.
   */
  async confirm(tenant: string, credentials: Issued[]): Promise<() => CredentialStatus> {
    const ids = new Set<string>()
    for (const credential of credentials) for (const id of await this.prepare(tenant, credential)) ids.add(id)
    const fresh = await this.#parts.listSync.refresh([...ids], MAX_WAIT)
    const maxAge = ({ id, ttl }: ListRow): number => (fresh.has(id) ? Infinity : (ttl ?? 0))
    return () => worstOf(credentials.map((credential) => this.read(tenant, credential, maxAge).status))
  }

  /** Returns what the list in memory says, however old it is. */
  marked({ listId, idx }: ListEntry): CredentialStatus {
    const list = this.#parts.keptLists.loaded(listId)
    return list ? meaningOf(list.get(idx)) : 'unknown'
  }

  /** A list that has failed is not waited for again, so a line that is down holds up no queue. */
  async #awaitFirstCopies(ids: string[]): Promise<void> {
    const { keptLists, listSync } = this.#parts
    const untried = ids.filter((id) => {
      const list = keptLists.find(id)
      return list?.confirmedAt === null && list.failures === 0
    })
    if (untried.length > 0) await listSync.refresh(untried, GUESTS_WAIT)
  }

  #ownStatus(tenant: string, claims: JsonObject): CredentialStatus {
    const { passChecks, ownLists } = this.#parts
    const ofPass = passChecks().statusOf(tenant, claims)
    if (ofPass) return ofPass
    const pointers = statusPointers(claims)
    return pointers
      ? worstOf(pointers.map((pointer) => meaningOf(ownLists.statusAt(tenant, pointer))))
      : 'unlisted'
  }
}
