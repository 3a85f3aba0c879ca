import { isObject, type JsonObject } from '../../base/json.ts'

export type Path = (string | number)[]

export interface Problem {
  path: Path
  message: string
}

const MAX_CLAIM_DEPTH = 16
const MAX_CLAIM_VALUES = 2000
const MAX_CLAIM_BYTES = 128 * 1024
const MAX_DECOYS = 20

/** The issuer sets these, and a verifier must always see them. */
const ISSUER_CLAIMS = ['iss', 'vct', 'vct#integrity', 'cnf', 'status', 'exp', 'nbf']
const RESERVED_AT_ANY_DEPTH = ['_sd', '_sd_alg', '_sd_decoy', '...', '__proto__']

export function sentence({ path, message }: Problem, whole = 'body'): string {
  return `${path.join('.').slice(0, 200) || whole}: ${message}`
}

/** Every value with its path, parents first. It goes deeper only as it is read, so a reader can stop at a limit. */
export function* walk(value: unknown, path: Path = []): Generator<[Path, unknown]> {
  yield [path, value]
  if (typeof value !== 'object' || value === null) return
  for (const [name, member] of Array.isArray(value) ? value.entries() : Object.entries(value))
    yield* walk(member, [...path, name])
}

export function sizeProblem(value: unknown, maxDepth: number, maxValues: number): Problem | undefined {
  let count = 0
  for (const [path] of walk(value)) {
    if (path.length > maxDepth)
      return { path: path.slice(0, 3), message: `is nested more than ${maxDepth} levels deep` }
    if (++count > maxValues) return { path: [], message: `holds more than ${maxValues} values` }
  }
  return undefined
}

function isReserved(name: unknown, atTop: boolean): boolean {
  return RESERVED_AT_ANY_DEPTH.includes(String(name)) || (atTop && ISSUER_CLAIMS.includes(String(name)))
}

export function claimsProblem(claims: JsonObject): Problem | undefined {
  const tooMuch = sizeProblem(claims, MAX_CLAIM_DEPTH, MAX_CLAIM_VALUES)
  if (tooMuch) return tooMuch
  if (new TextEncoder().encode(JSON.stringify(claims)).length > MAX_CLAIM_BYTES)
    return { path: [], message: `are over ${MAX_CLAIM_BYTES / 1024} KiB` }
  for (const [path, value] of walk(claims)) {
    if (typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER)
      return { path, message: 'has too many digits for a JSON number, and would be rounded. Send it as text' }
    const atTop = path.length === 1
    if (isReserved(path.at(-1), atTop) || (atTop && path[0] === 'iat'))
      return { path, message: 'is reserved for the issuer' }
  }
  return undefined
}

function namesProblem(names: unknown, path: Path): Problem | undefined {
  if (!Array.isArray(names)) return { path, message: 'must be a list of claim names' }
  for (const [index, name] of names.entries()) {
    if (typeof name !== 'string' && !Number.isInteger(name))
      return { path: [...path, index], message: "must be a claim's name, or a place in a list" }
    if (isReserved(name, path.length === 1))
      return { path: [...path, index], message: `${name} is reserved, and cannot be withheld` }
  }
  return undefined
}

function frameMemberProblem(value: unknown, path: Path): Problem | undefined {
  const name = path.at(-1)
  if (name === '_sd') return namesProblem(value, path)
  if (name === '_sd_decoy') {
    const fits = typeof value === 'number' && Number.isInteger(value) && value >= 0 && value <= MAX_DECOYS
    return fits ? undefined : { path, message: `must be a whole number from 0 to ${MAX_DECOYS}` }
  }
  if (isReserved(name, path.length === 1)) return { path, message: 'is reserved, and cannot be withheld' }
  return isObject(value)
    ? frameProblem(value, path)
    : { path, message: 'must be a frame, such as {"_sd": []}' }
}

export function frameProblem(frame: JsonObject, path: Path = []): Problem | undefined {
  for (const [name, value] of Object.entries(frame)) {
    const problem = frameMemberProblem(value, [...path, name])
    if (problem) return problem
  }
  return undefined
}
