import { isObject, type JsonObject } from '../../../shared/base/json.ts'

/** A path is written as the API's errors write it: `config.display.0.name`. */
export function valueAt(root: unknown, path: string): unknown {
  return path.split('.').reduce((value, step) => (value as JsonObject | undefined)?.[step], root)
}

/** A copy with the value set. Without a value the member goes, and so does an object that this leaves empty. */
export function withValue(root: unknown, [step, ...rest]: string[], value: unknown): unknown {
  if (step === undefined) return value
  if (Array.isArray(root)) return root.with(Number(step), withValue(root[Number(step)], rest, value) ?? {})
  const copy: JsonObject = isObject(root) ? { ...root } : {}
  const members = Object.entries({ ...copy, [step]: withValue(copy[step], rest, value) })
  const kept = members.filter(([, member]) => member !== undefined)
  return kept.length > 0 ? Object.fromEntries(kept) : undefined
}
