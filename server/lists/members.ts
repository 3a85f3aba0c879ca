import { areaKey } from '../../shared/door/rules.ts'
import type { Store } from '../store/store.ts'
import type { ListName } from './lists.ts'

export interface Tally {
  key: string
  name: string
  guests: number
  arrived: number
}

export interface Member {
  id: string
  name: string
  arrived: number
}

const IS_VALID = `NOT EXISTS (
  SELECT 1 FROM pass_states WHERE tenant = pass_lists.tenant AND id = pass_id AND status <> 'valid')`
const HAS_ARRIVED = `EXISTS (
  SELECT 1 FROM visits WHERE event_id = pass_lists.event_id AND pass_id = pass_lists.pass_id)`
const OF_EVENT = 'pass_lists.event_id = @eventId AND pass_lists.tenant = @tenant'
const OF_LIST = `${OF_EVENT} AND list_key = @key`
const TALLY = `SELECT list_key AS key, min(name) AS name, sum(${IS_VALID}) AS guests,
  sum(${HAS_ARRIVED} AND ${IS_VALID}) AS arrived FROM pass_lists`
/** An erased guest has no name, and is left out. */
const NAMED = `SELECT id, passes.name, ${HAS_ARRIVED} AS arrived FROM pass_lists CROSS JOIN passes ON id = pass_id
  WHERE ${OF_LIST} AND ${IS_VALID} AND passes.name <> ''`

const keyed = ({ tenant, eventId, name }: ListName): Record<string, string> => ({
  tenant,
  eventId,
  key: areaKey(name),
})

/** Who is on which list. Only a valid pass takes a place. */
export class Members {
  readonly #store: Store

  constructor(store: Store) {
    this.#store = store
  }

  tallies(tenant: string, eventId: string): Tally[] {
    return this.#store.all(`${TALLY} WHERE ${OF_EVENT} GROUP BY list_key`, { tenant, eventId })
  }

  tally(list: ListName): Tally | undefined {
    return this.#store.get(`${TALLY} WHERE ${OF_LIST} GROUP BY list_key`, keyed(list))
  }

  count(list: ListName): number {
    const sql = `SELECT count(*) AS count FROM pass_lists WHERE ${OF_LIST} AND ${IS_VALID}`
    return this.#store.get<{ count: number }>(sql, keyed(list))?.count ?? 0
  }

  /** Whatever their status. It reads one index, and so is much quicker than `count`. */
  countAll({ eventId, name }: ListName): number {
    const sql = 'SELECT count(*) AS count FROM pass_lists WHERE event_id = ? AND list_key = ?'
    return this.#store.get<{ count: number }>(sql, eventId, areaKey(name))?.count ?? 0
  }

  /** Whatever their status. */
  someIds(list: ListName, limit: number): string[] {
    const sql = `SELECT pass_id AS id FROM pass_lists WHERE ${OF_LIST} LIMIT ${limit}`
    return this.#store.all<{ id: string }>(sql, keyed(list)).map(({ id }) => id)
  }

  /** By name. */
  named(list: ListName, limit: number): Member[] {
    return this.#store.all(`${NAMED} ORDER BY search, id LIMIT ${limit}`, keyed(list))
  }

  find(list: ListName, id: string): Member | undefined {
    return this.#store.get(`${NAMED} AND pass_id = @id`, { ...keyed(list), id })
  }
}
