import type { DcqlQuery } from '../verifier/dcql.ts'
import type { PresentationDefinition, Requirement } from './definitions.ts'
import { Blocked } from './obstacle.ts'
import { boundsOf, membersOf } from './requirements.ts'

/** Any one of the lists will do. */
type Options = string[][]

const MAX_OPTIONS = 64

function bounded(options: Options, at: string): Options {
  if (options.length > MAX_OPTIONS)
    throw new Blocked('choice', at, `DCQL would have to list more than ${MAX_OPTIONS} combinations`)
  return options
}

/** The ways to take one option from each part. */
export function product(parts: Options[], at: string): Options {
  return parts.reduce<Options>(
    (sofar, part) =>
      bounded(
        sofar.flatMap((taken) => part.map((option) => [...new Set([...taken, ...option])])),
        at,
      ),
    [[]],
  )
}

function choose(parts: Options[], count: number, at: string): Options {
  if (count === 0) return [[]]
  const [first, ...rest] = parts
  if (!first || count > parts.length) return []
  return bounded([...product([first, choose(rest, count - 1, at)], at), ...choose(rest, count, at)], at)
}

/** DCQL has no counts, so each way to meet a requirement is spelt out. `ids` has each descriptor's entries. */
export function credentialSets(
  definition: PresentationDefinition,
  ids: Map<string, Options>,
): DcqlQuery['credential_sets'] {
  function optionsOf(rule: Requirement, at: string): Options {
    const parts =
      rule.from_nested?.map((nested, index) => optionsOf(nested, `${at}.from_nested.${index}`)) ??
      membersOf(definition, rule.from).map((id) => ids.get(id) ?? [])
    if (rule.rule === 'all') return product(parts, at)
    const { least } = boundsOf(rule)
    const filled = parts.map((part) => part.filter((option) => option.length > 0))
    return least > 0 ? choose(filled, least, at) : [...choose(filled, 1, at), []]
  }
  return (
    definition.submission_requirements?.map((rule, index) => {
      const all = optionsOf(rule, `submission_requirements.${index}`)
      const options = all.filter((option) => option.length > 0)
      return options.length === all.length ? { options } : { options, required: false }
    }) ?? [...ids.values()].map((options) => ({ options }))
  )
}
