import { isObject, type JsonObject } from '../../shared/base/json.ts'

export { isObject, type JsonObject }

type Path = (string | number)[]

/** The value at a path in JSON of unknown shape. A schema library would outweigh the wallet's own code. */
export function valueAt(json: unknown, ...path: Path): unknown {
  return path.reduce<unknown>(
    (value, step) =>
      typeof value === 'object' && value !== null && Object.hasOwn(value, step)
        ? (value as JsonObject)[step]
        : undefined,
    json,
  )
}

export function textAt(json: unknown, ...path: Path): string | undefined {
  const value = valueAt(json, ...path)
  return typeof value === 'string' ? value : undefined
}

export function requiredTextAt(json: unknown, ...path: Path): string {
  const text = textAt(json, ...path)
  if (text === undefined) throw new Error(`${path.join('.')} is missing`)
  return text
}

export function listAt(json: unknown, ...path: Path): unknown[] {
  const value = valueAt(json, ...path)
  return Array.isArray(value) ? value : []
}

export function textsAt(json: unknown, ...path: Path): string[] {
  return listAt(json, ...path).filter((item) => typeof item === 'string')
}
