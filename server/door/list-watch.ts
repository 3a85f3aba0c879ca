import { setImmediate as nextTurn } from 'node:timers/promises'
import { type Clock, MINUTE, toIso } from '../../shared/base/clock.ts'
import type { DoubtfulEntry } from '../../shared/credentials/status-lists.ts'
import type { Door } from '../../shared/door/doors.ts'
import type { GuestList } from '../passes/guest-list.ts'
import { type CredentialStatuses, type ListEntry, staleAt } from '../status/kept/credential-status.ts'
import type { KeptLists } from '../status/kept/kept-lists.ts'
import type { Store } from '../store/store.ts'

/** Staff are warned for the last quarter of the age that a door allows. */
const WARNING_SHARE = 0.25
const SLICE = 2000
const MAX_DOUBTFUL = 1000

interface Parts {
  store: Store
  clock: Clock
  guestList: GuestList
  keptLists: KeptLists
  credentialStatuses: CredentialStatuses
}

type Row = ListEntry & { stamp: string; verdictId: string; lockId: string; at: number; passId: string | null }

/** Returns when the first of these doors' status lists goes stale, if that is soon and syncing fails. */
export function listsStaleAt(
  { clock, keptLists }: Pick<Parts, 'clock' | 'keptLists'>,
  tenant: string,
  doors: Door[],
): string | undefined {
  const asking = doors.filter((door) => door.credentialQuery)
  if (asking.length === 0) return undefined
  const failing = keptLists.all(tenant).filter((list) => list.failures > 0)
  const times = asking.flatMap(({ acceptedIssuers, maxListAgeMinutes }) =>
    failing
      .filter(({ issuerId }) => acceptedIssuers.length === 0 || acceptedIssuers.includes(issuerId))
      .map((list) => staleAt(list, maxListAgeMinutes * MINUTE))
      .filter((time) => time - clock() < maxListAgeMinutes * MINUTE * WARNING_SHARE),
  )
  return times.length > 0 ? toIso(Math.min(...times)) : undefined
}

/** Newest first. A list does not say when an entry was marked, so this may have been before the guest came or after. */
export async function doubtfulEntries(
  { store, guestList, keptLists, credentialStatuses }: Parts,
  tenant: string,
): Promise<DoubtfulEntry[]> {
  for (const { id } of keptLists.all(tenant)) await keptLists.load(id)
  const found: DoubtfulEntry[] = []
  let before = ['~', '', 0] as [string, string, number]
  while (found.length < MAX_DOUBTFUL) {
    const rows = store.all<Row>(
      `SELECT stamp, list_id AS listId, idx, verdict_id AS verdictId, lock_id AS lockId, at, pass_id AS passId
       FROM relied_statuses WHERE tenant = ? AND (stamp, list_id, idx) < (?, ?, ?)
       ORDER BY stamp DESC, list_id DESC, idx DESC LIMIT ${SLICE}`,
      tenant,
      ...before,
    )
    for (const { stamp, listId, idx, verdictId, lockId, at, passId } of rows) {
      before = [stamp, listId, idx]
      const status = credentialStatuses.marked({ listId, idx })
      if (status !== 'revoked' && status !== 'suspended') continue
      const pass = passId ? { id: passId, name: guestList.find(tenant, passId)?.name ?? '' } : undefined
      found.push({ verdictId, at: toIso(at), lockId, listId, status, pass })
    }
    if (rows.length < SLICE) break
    await nextTurn()
  }
  return found.slice(0, MAX_DOUBTFUL)
}

export function shortestListAge(doors: Door[]): number {
  return Math.min(...doors.flatMap((door) => (door.credentialQuery ? door.maxListAgeMinutes * MINUTE : [])))
}
