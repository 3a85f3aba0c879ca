import { isObject, listAt, valueAt } from '../json.ts'
import type { ClaimPath, Disclosure, SdJwt } from './sd-jwt.ts'

/** Where a DCQL claims query finds its claims. `null` in its path stands for every element of an array. */
export function findClaims(claims: unknown, query: unknown): ClaimPath[] {
  const steps = listAt(query, 'path')
  let found: ClaimPath[] = steps.length > 0 ? [[]] : []
  for (const step of steps) {
    found = found.flatMap((path) => stepsInto(valueAt(claims, ...path), step).map((next) => [...path, next]))
  }
  const values = valueAt(query, 'values')
  return Array.isArray(values) ? found.filter((path) => values.includes(valueAt(claims, ...path))) : found
}

/** The claims of the first claim set that can be filled, since sets come in the verifier's order of preference. */
export function askedClaims(claims: unknown, wanted: unknown): ClaimPath[] | undefined {
  const queries = listAt(wanted, 'claims')
  const sets = listAt(wanted, 'claim_sets').map((ids) =>
    listAt(ids).map((id) => queries.find((query) => valueAt(query, 'id') === id)),
  )
  return (sets.length > 0 ? sets : [queries])
    .map((set) => set.map((query) => findClaims(claims, query)))
    .find((set) => set.every((paths) => paths.length > 0))
    ?.flat()
}

export function disclosuresFor({ disclosures }: SdJwt, asked: ClaimPath[]): Disclosure[] {
  return disclosures.filter(({ path }) =>
    asked.some((claim) => startsWith(claim, path) || startsWith(path, claim)),
  )
}

/** A verifier drops the elements that it is not shown, so one asked for by its index needs those before it. */
export function placeholdersFor({ disclosures }: SdJwt, asked: ClaimPath[], wanted: unknown): Disclosure[] {
  const patterns = listAt(wanted, 'claims').map((query) => listAt(query, 'path'))
  const isIndexed = (claim: ClaimPath, depth: number): boolean =>
    patterns.some(
      (pattern) =>
        typeof pattern[depth] === 'number' &&
        pattern.length === claim.length &&
        pattern.every((step, at) => step === null || step === claim[at]),
    )
  return disclosures.filter(({ path }) => {
    const depth = path.length - 1
    return asked.some(
      (claim) =>
        startsWith(claim, path.slice(0, depth)) &&
        isIndexed(claim, depth) &&
        Number(path[depth]) < Number(claim[depth]),
    )
  })
}

function stepsInto(node: unknown, step: unknown): ClaimPath {
  if (Array.isArray(node)) return [...node.keys()].filter((index) => step === null || step === index)
  return isObject(node) && typeof step === 'string' && Object.hasOwn(node, step) ? [step] : []
}

export function startsWith(path: ClaimPath, start: ClaimPath): boolean {
  return start.every((step, at) => step === path[at])
}
