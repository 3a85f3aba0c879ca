import type { JsonObject } from '../../base/json.ts'

/** A claim's description in 1.0. `null` or a number in its path stands for the items of a list. */
export type Described = JsonObject & { path: unknown[] }

function nodeOf(claims: Described[]): JsonObject | JsonObject[] {
  const { path: _path, ...own } = claims.find(({ path }) => path.length === 0) ?? { path: [] }
  const inner = claims.filter(({ path }) => path.length > 0)
  const below = (group: Described[]): Described[] => group.map((one) => ({ ...one, path: one.path.slice(1) }))
  const items = inner.filter(({ path }) => typeof path[0] !== 'string')
  // The drafts can describe a list or its items, and a label is worth more than either's shape.
  if (items.length > 0 && !own.display) return [nodeOf(below(items))].flat()
  const named = Map.groupBy(
    inner.filter((one) => !items.includes(one)),
    ({ path }) => String(path[0]),
  )
  return { ...own, ...Object.fromEntries([...named].map(([name, group]) => [name, nodeOf(below(group))])) }
}

/** The drafts nest descriptions by name, where 1.0 lists them by path. */
export function claimsByName(claims: Described[]): JsonObject | undefined {
  const tree = nodeOf(claims.filter(({ path }) => typeof path[0] === 'string'))
  return claims.length > 0 && !Array.isArray(tree) ? tree : undefined
}
