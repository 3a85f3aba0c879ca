import { isObject } from '../../base/json.ts'

const MAX_CHARACTERS = 2 ** 20
const MAX_LEVELS = 24
const OF_DOCUMENTS = { values: 2000, blankNodes: 200 }

/** Stops at the first limit that is passed, so its own cost is bounded too. */
export function excessOf(document: unknown, most = OF_DOCUMENTS): string | undefined {
  let [characters, values, blankNodes] = [0, 0, 0]
  function visit(value: unknown, level: number): string | undefined {
    if (++values > most.values) return `has more than ${most.values} values`
    if (level > MAX_LEVELS) return `is nested more than ${MAX_LEVELS} deep`
    if (typeof value === 'string') characters += value.length
    if (characters > MAX_CHARACTERS) return `has more than ${MAX_CHARACTERS} characters`
    if (typeof value !== 'object' || value === null) return undefined
    const isNamed = isObject(value) && typeof value.id === 'string' && !value.id.startsWith('_:')
    if (isObject(value) && !isNamed && !('@id' in value) && ++blankNodes > most.blankNodes)
      return `has more than ${most.blankNodes} objects without an id`
    for (const name of Array.isArray(value) ? value.keys() : Object.keys(value)) {
      if (typeof name === 'string') characters += name.length
      const excess = visit(Reflect.get(value, name), level + 1)
      if (excess) return excess
    }
    return undefined
  }
  return visit(document, 0)
}
