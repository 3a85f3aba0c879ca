import { DAY } from '../../shared/base/clock.ts'
import type { Freshness } from '../../shared/credentials/trusted-lists.ts'
import type { ListRow } from '../status/kept/kept-copies.ts'
import { describeList } from '../status/kept/kept-lists.ts'

const STALE_AFTER = 7 * DAY

export function freshnessOf(row: ListRow | undefined, url: string | undefined, now: number): Freshness {
  const { confirmedAt, lastError } = row ? describeList(row) : {}
  const standing = !row?.confirmedAt
    ? 'missing'
    : now < (row.expiresAt ?? row.confirmedAt + STALE_AFTER)
      ? 'current'
      : 'stale'
  return { url, standing, confirmedAt, lastError }
}
