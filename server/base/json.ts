export { isObject, type JsonObject } from '../../shared/base/json.ts'

/** What JSON costs to parse and to check goes by its values, far more than by its bytes. */
export interface JsonLimits {
  levels: number
  values: number
}

/** Twice what a request's body may have, since that travels on inside tokens and journal entries. */
export const MAX_JSON_LEVELS = 128
export const USUAL_JSON: JsonLimits = { levels: MAX_JSON_LEVELS, values: 25_000 }
/** Whatever a kiosk has accepted must fit in a page to the next, or the journal would stop at that entry. */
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
      // An empty list or object opens no place for a value.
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

/** Nothing for text that is not JSON, or is past the limits. Over a megabyte or so, use `readLargeJson`. */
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
