// A proof covers a graph, and many JSON texts spell one graph. Claims are read from the JSON, so these checks
// let through only the spelling in which each statement stands in its own place, under its own name.
import { sha256 } from '../../../base/digest.ts'
import { isObject, type JsonObject } from '../../../base/json.ts'
import { type Path, Refusal } from '../refusal.ts'

const NAME = /^[^@:/#\s]+$/
const ABSOLUTE = /^[a-z][a-z\d+.-]*:\S*$/i
const VOCABULARY = /^(https?|urn):\S+[#/]$/
const TYPES_KEEPING_VALUES = /^(@id|http:\/\/www\.w3\.org\/2001\/XMLSchema#date(Time)?)$/

export function digestOf(context: unknown): string {
  return sha256(JSON.stringify(context))
}

function keepsName(term: string, definition: unknown): boolean {
  if (term === '@version' || term === '@protected') return true
  if (term === '@vocab') return typeof definition === 'string' && VOCABULARY.test(definition)
  if (term === 'id' || term === 'type') return definition === `@${term}`
  const {
    '@id': iri,
    '@type': type = '@id',
    '@container': container = '@set',
    '@context': scoped = {},
    '@protected': _,
    ...rest
  }: JsonObject = isObject(definition) ? definition : { '@id': definition }
  return (
    NAME.test(term) &&
    typeof iri === 'string' &&
    iri.endsWith(term) &&
    VOCABULARY.test(iri.slice(0, -term.length)) &&
    typeof type === 'string' &&
    TYPES_KEEPING_VALUES.test(type) &&
    container === '@set' &&
    Object.keys(rest).length === 0 &&
    isObject(scoped) &&
    Object.entries(scoped).every((entry) => keepsName(...entry))
  )
}

/** An inline context is not signed. It must be the copy of a known one, or name each term as its IRI ends. */
export function checkContexts(contexts: unknown, knownDigests: string[]): void {
  for (const context of [contexts].flat()) {
    if (typeof context === 'string' || knownDigests.includes(digestOf(context))) continue
    if (!isObject(context)) throw new Refusal(['@context'], 'must hold only URLs and objects')
    const [renamed] = Object.entries(context).find((entry) => !keepsName(...entry)) ?? []
    if (renamed !== undefined)
      throw new Refusal(
        ['@context', renamed],
        'could rename a claim, so an admin must add this context before it can be used inline',
      )
  }
}

/** Requires a tree of plain names: no keyword, no IRI as a name, and no node described in two places. */
export function checkTree({ '@context': _, ...document }: JsonObject): void {
  const ids = new Set<unknown>()
  function visit(value: unknown, path: Path): void {
    if (typeof value === 'string' && value.startsWith('_:')) throw new Refusal(path, 'names a blank node')
    // The processor signs 1e-7 as the integer 0.
    if (typeof value === 'number' && !Number.isInteger(value) && !String(value).includes('.'))
      throw new Refusal(path, 'is too small a number to be signed')
    if (Array.isArray(value)) {
      if (value.some(Array.isArray)) throw new Refusal(path, 'is a list of lists')
      value.forEach((item, index) => visit(item, [...path, index]))
    }
    if (!isObject(value)) return
    if (value.id !== undefined && !(typeof value.id === 'string' && ABSOLUTE.test(value.id)))
      throw new Refusal([...path, 'id'], 'must be a URL, a URN or a DID')
    if (ids.has(value.id)) throw new Refusal([...path, 'id'], 'is the id of another object too')
    if (value.id !== undefined) ids.add(value.id)
    for (const [name, member] of Object.entries(value)) {
      if (!NAME.test(name) || name === '__proto__')
        throw new Refusal([...path, name], 'must be a plain name, without spaces or any of @ : / #')
      visit(member, [...path, name])
    }
  }
  visit(document, [])
}

/** An alias of `@nest` leaves no trace after expansion, so no context may offer one. */
export function refuseNesting(contextJson: string): void {
  if (contextJson.includes('"@nest"'))
    throw new Refusal([], 'uses @nest, by which a holder could hide a claim')
}
