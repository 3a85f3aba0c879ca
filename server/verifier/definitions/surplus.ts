import type { Family } from '../../../shared/credentials/formats.ts'
import type { Key } from '../../../shared/presentation-exchange/json-path.ts'
import { isObject, type JsonObject } from '../../base/json.ts'

/** These claims are always kept, because they identify the credential and its holder, and say whether it is valid. */
const SHARED = ['iss', 'sub', 'iat', 'nbf', 'exp', 'cnf'].map((name) => [name])
const OF_SD_JWT = ['vct', 'jti', 'status', 'generation'].map((name) => [name])
const OF_W3C = [
  ...['@context', 'id', 'type', 'issuer', 'credentialStatus'].map((name) => [name]),
  ...['issuanceDate', 'expirationDate', 'validFrom', 'validUntil'].map((name) => [name]),
  ...['id', 'pass', 'generation'].map((name) => ['credentialSubject', name]),
]
const MAX_DEPTH = 32

function only(value: unknown, paths: Key[][], depth: number): unknown {
  if (paths.some((path) => path.length === depth)) return value
  if (depth === MAX_DEPTH) return null
  const byKey = new Map<Key | undefined, Key[][]>()
  for (const path of paths) {
    const same = byKey.get(path[depth]) ?? []
    byKey.set(path[depth], same)
    same.push(path)
  }
  const below = (key: Key, member: unknown): unknown => only(member, byKey.get(key) ?? [], depth + 1)
  // Elements keep their places, since paths count them.
  if (Array.isArray(value)) return value.map((one, index) => (byKey.has(index) ? below(index, one) : null))
  if (!isObject(value)) return null
  const kept = Object.entries(value).filter(([name]) => byKey.has(name))
  return Object.fromEntries(kept.map(([name, member]) => [name, below(name, member)]))
}

export function withoutSurplus(claims: JsonObject, family: Family, asked: Key[][]): JsonObject {
  return only(claims, [...SHARED, ...(family === 'sd-jwt' ? OF_SD_JWT : OF_W3C), ...asked], 0) as JsonObject
}
