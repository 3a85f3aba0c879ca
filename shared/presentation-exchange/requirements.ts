import type { PresentationDefinition, Requirement } from './definitions.ts'

/** Maps each answered descriptor's id to the fingerprints of its credentials. */
export type Answers = Map<string, string[]>

export function membersOf(
  { input_descriptors }: PresentationDefinition,
  group: string | undefined,
): string[] {
  return input_descriptors.filter((one) => one.group?.some((name) => name === group)).map(({ id }) => id)
}

export function boundsOf({ count, min = 0, max = Infinity }: Requirement): { least: number; most: number } {
  return { least: Math.max(count ?? 0, min), most: Math.min(count ?? Infinity, max) }
}

/** How many of the parts can each have a credential of their own: a maximum matching. */
function countApart(parts: string[][]): number {
  const owners = new Map<string, string[]>()
  const place = (part: string[], tried: Set<string>): boolean =>
    part.some((credential) => {
      if (tried.has(credential)) return false
      const owner = owners.get(credential)
      tried.add(credential)
      if (owner && !place(owner, tried)) return false
      owners.set(credential, part)
      return true
    })
  return parts.filter((part) => place(part, new Set())).length
}

/** The credentials that meet a requirement, or nothing if it is not met. */
function witnesses(
  definition: PresentationDefinition,
  rule: Requirement,
  answers: Answers,
): string[] | undefined {
  const parts =
    rule.from_nested?.map((nested) => witnesses(definition, nested, answers)) ??
    membersOf(definition, rule.from).map((id) => answers.get(id))
  const met = parts.filter((part) => part !== undefined)
  if (rule.rule === 'all') return met.length === parts.length ? met.flat() : undefined
  const { least, most } = boundsOf(rule)
  const count = countApart(met)
  return count >= least && count <= most ? met.flat() : undefined
}

/** Showing nothing is never enough, also where every requirement is optional. */
export function meetsRequirements(definition: PresentationDefinition, answers: Answers): boolean {
  return (
    answers.size > 0 &&
    (definition.submission_requirements?.every((rule) => witnesses(definition, rule, answers)) ??
      definition.input_descriptors.every(({ id }) => answers.has(id)))
  )
}
