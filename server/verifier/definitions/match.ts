import type {
  InputDescriptor,
  PresentationDefinition,
} from '../../../shared/presentation-exchange/definitions.ts'
import { meetsDescriptor } from '../../../shared/presentation-exchange/descriptor.ts'
import { meetsRequirements } from '../../../shared/presentation-exchange/requirements.ts'
import type { Shown } from '../../credentials/shown.ts'
import type { Offered } from '../presentation.ts'
import { answersOf } from './criteria.ts'
import { fingerprintOf } from './identity.ts'
import { patterns } from './patterns.ts'

const MAX_TRIES = 500

/** Returns the credentials whose unverified claims fit the descriptor. Those that fit for certain come first. */
export function fitting(
  shown: Shown[],
  definition: PresentationDefinition,
  descriptor: InputDescriptor,
): Shown[] {
  const fits = ({ alleged, proofs }: Shown, mayHide: boolean): boolean =>
    meetsDescriptor(definition, descriptor, { ...alleged, proofs, mayHide }, patterns)
  const hiding = shown.filter((one) => one.alleged.family === 'sd-jwt' && fits(one, true))
  return [...new Set([...shown.filter((one) => fits(one, false)), ...hiding])]
}

/** Yields each way to give every descriptor one of its credentials or none, the fullest first. */
function* selections([first, ...rest]: Offered[][], taken: Offered[] = []): Generator<Offered[]> {
  if (!first) return yield taken
  const isTaken = ({ shown }: Offered): number => Number(taken.some((one) => one.shown === shown))
  for (const one of first.toSorted((a, b) => isTaken(a) - isTaken(b)))
    yield* selections(rest, [...taken, one])
  yield* selections(rest, taken)
}

/**
 * Stands in for a submission. Where no choice meets the definition, the answer still names a credential that was
 * shown, so that `checkPresentation` can say what is wrong with it.
 */
export function matchAll(shown: Shown[], definition: PresentationDefinition): Offered[] {
  const choices = definition.input_descriptors.map((descriptor) =>
    fitting(shown, definition, descriptor).map((one) => ({ queryId: descriptor.id, shown: one })),
  )
  const prints = new Map(shown.map((one) => [one, fingerprintOf(one)]))
  let tries = 0
  for (const offered of selections(choices)) {
    const answers = answersOf(
      definition,
      offered.map((one) => [one.queryId, prints.get(one.shown) ?? '']),
    )
    if (meetsRequirements(definition, answers)) return offered
    if (++tries === MAX_TRIES) break
  }
  const partial = choices.flatMap((choice) => choice.slice(0, 1))
  const [first] = definition.input_descriptors
  return partial.length > 0 || !first
    ? partial
    : shown.slice(0, 1).map((one) => ({ queryId: first.id, shown: one }))
}
