import { isObject, type JsonObject } from '../../base/json.ts'

function signedValue(value: unknown): unknown {
  if (isObject(value)) return signedPart(value)
  if (!Array.isArray(value)) return value ?? undefined
  const items = value.map(signedValue).filter((item) => item !== undefined)
  // Two objects that are alike are two nodes of the graph, and both are signed.
  return items.length > 0 ? [...new Set(items)] : undefined
}

/** Drops nulls, empty lists and repeated values. They leave no trace in the graph, so anyone can add them. */
export function signedPart(document: JsonObject): JsonObject {
  return Object.fromEntries(
    Object.entries(document)
      .map(([name, value]): [string, unknown] => [name, name === '@context' ? value : signedValue(value)])
      .filter(([, value]) => value !== undefined),
  )
}
