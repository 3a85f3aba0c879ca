export { isObject, type JsonObject } from '../../shared/json.ts'

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return undefined
  }
}

/** For keys that users choose, which may be `constructor`. */
export function ownEntry<Value>(
  record: Record<string, Value> | null | undefined,
  key: string,
): Value | undefined {
  return record && Object.hasOwn(record, key) ? record[key] : undefined
}
