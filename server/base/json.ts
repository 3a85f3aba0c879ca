export { isObject, type JsonObject } from '../../shared/json.ts'

/** Twice what a request's body may have, since that travels on inside tokens and journal entries. */
export const MOST_JSON_LEVELS = 128

/** `JSON.parse` reads any depth, but code that walks the result would run out of stack. */
export function isDeeperThan(levels: number, value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false
  const members: unknown[] = Array.isArray(value) ? value : Object.values(value)
  return levels === 0 || members.some((member) => isDeeperThan(levels - 1, member))
}

/** Nothing for text that is not JSON, or is nested too deeply. */
export function parseJson(text: string, levels = MOST_JSON_LEVELS): unknown {
  try {
    const value: unknown = JSON.parse(text)
    return isDeeperThan(levels, value) ? undefined : value
  } catch {
    return undefined
  }
}

/** Empty for an object or a list. `String` would throw on JSON such as `{"toString": 1}`. */
export function asText(value: unknown): string {
  return typeof value === 'object' ? '' : String(value)
}

/** For keys that users choose, which may be `constructor`. */
export function ownEntry<Value>(
  record: Record<string, Value> | null | undefined,
  key: string,
): Value | undefined {
  return record && Object.hasOwn(record, key) ? record[key] : undefined
}

export function deepFreeze<Value>(value: Value): Value {
  if (typeof value === 'object' && value !== null) Object.values(value).forEach(deepFreeze)
  return Object.freeze(value)
}
