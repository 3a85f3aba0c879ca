export { isObject, type JsonObject } from '../../shared/base/json.ts'

/** The cost of parsing and checking JSON depends far more on its number of values than on its bytes. */
export interface JsonLimits {
  levels: number
  values: number
}

/** These are twice the limits of a request's body, because a body is passed on inside tokens and journal entries. */
export const MAX_JSON_LEVELS = 128
export const USUAL_JSON: JsonLimits = { levels: MAX_JSON_LEVELS, values: 25_000 }
/** Every entry that one computer has accepted must fit in a sync page, or the journal would stop at that entry. */
export const KIOSK_JSON: JsonLimits = { levels: 4 * MAX_JSON_LEVELS, values: 300_000 }

const [QUOTE, BACKSLASH, COMMA, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = Buffer.from('"\\,[]{}')

function endOfString(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); end >= 0; end = text.indexOf('"', end + 1)) {
    let before = end - 1
    while (text.charCodeAt(before) === BACKSLASH) before--
    if ((end - before) % 2 === 1) return end
  }
  return text.length
}

/**
 * The limit that a text goes past, found without building anything. `JSON.parse` cannot be stopped: on megabytes of
 * `[[],[],…]` it takes seconds, and on a thread it can exhaust the heap and so end the whole process.
 */
export function limitPassed(text: string, limits: JsonLimits): keyof JsonLimits | undefined {
  let levels = 0
  let values = 1
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index)
    if (code === QUOTE) index = endOfString(text, index)
    else if (code === CLOSE_LIST || code === CLOSE_OBJECT) levels--
    else if (code === COMMA || code === OPEN_LIST || code === OPEN_OBJECT) {
      if (code !== COMMA && ++levels > limits.levels) return 'levels'
      // An empty list or object holds no value to count.
      const next = text.charCodeAt(index + 1)
      if (next !== CLOSE_LIST && next !== CLOSE_OBJECT && ++values > limits.values) return 'values'
    }
  }
  return undefined
}

export type JsonReading =
  { value: unknown; fault?: undefined } | { value?: undefined; fault: 'syntax' | keyof JsonLimits }

export function readJson(text: string, limits = USUAL_JSON): JsonReading {
  const fault = limitPassed(text, limits)
  if (fault) return { fault }
  try {
    return { value: JSON.parse(text) }
  } catch {
    return { fault: 'syntax' }
  }
}

/** Returns undefined for text that is not JSON or is over the limits. Above a megabyte or so, use `readLargeJson`. */
export function parseJson(text: string, limits = USUAL_JSON): unknown {
  return readJson(text, limits).value
}

/** Completes a sentence such as "The body …". */
export function describeExcess(limit: keyof JsonLimits, limits: JsonLimits): string {
  return limit === 'levels'
    ? `is nested too deeply: over ${limits.levels} levels`
    : `has over ${limits.values} values`
}

/** `JSON.parse` reads any depth, but code that walks the result would run out of stack. */
export function isDeeperThan(levels: number, value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false
  const members: unknown[] = Array.isArray(value) ? value : Object.values(value)
  return levels === 0 || members.some((member) => isDeeperThan(levels - 1, member))
}

/** Returns '' for an object or a list, because `String` would throw on JSON such as `{"toString": 1}`. */
export function asText(value: unknown): string {
  return typeof value === 'object' ? '' : String(value)
}

/** Use this for keys that users choose, because such a key may be `constructor`. */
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
