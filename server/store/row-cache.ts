/** Small tables that every request reads and few change. */
const CACHED_TABLES = /\b(records|local_settings|access_sessions|private_keys|signers)\b/
const KEPT_ROWS = 2000
/** Longer keys are not cached, because a caller can make up an id of any length. */
const MAX_KEY_LENGTH = 500

export function namesCachedTable(sql: string): boolean {
  return CACHED_TABLES.test(sql)
}

/** The results of single-row queries, those that found nothing included. */
export class RowCache {
  readonly #bySql = new Map<string, Map<string, unknown>>()
  #size = 0

  get(sql: string, parameters: unknown[], read: () => unknown): unknown {
    const key = JSON.stringify(parameters)
    const known = this.#bySql.get(sql)
    if (known?.has(key)) return known.get(key)
    const row = Object.freeze(read())
    if (key.length > MAX_KEY_LENGTH) return row
    if (this.#size >= KEPT_ROWS) this.clear()
    this.#bySql.set(sql, (this.#bySql.get(sql) ?? new Map<string, unknown>()).set(key, row))
    this.#size++
    return row
  }

  clear(): void {
    this.#bySql.clear()
    this.#size = 0
  }
}
