import type { Person, Roll, Tick } from '../../../shared/roll-call/roll-call.ts'
import { randomId } from '../tab.ts'

export type OwnTick = Tick & { at: string }

export function newTick(passId: string, safe: boolean): OwnTick {
  return { id: randomId(), passId, safe, at: new Date().toISOString() }
}

/** Gives the same list if nothing has changed, so that nothing is drawn again. */
export function withChanges(known: Person[], { whole, people, gone }: Roll): Person[] {
  if (whole) return people
  if (people.length + gone.length === 0) return known
  const byId = new Map(known.map((person) => [person.id, person]))
  for (const id of gone) byId.delete(id)
  for (const person of people) byId.set(person.id, person)
  return [...byId.values()]
}

/** The list as it will be once these ticks have arrived. */
export function withTicks(known: Person[], ticks: OwnTick[], by: string): Person[] {
  const marks = new Map(ticks.map(({ passId, safe, at }) => [passId, safe ? { at, by } : undefined]))
  return known.map((person) => (marks.has(person.id) ? { ...person, safe: marks.get(person.id) } : person))
}
