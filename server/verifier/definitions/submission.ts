import { z } from 'zod'
import type {
  DescriptorMapping,
  PresentationDefinition,
  PresentationSubmission,
} from '../../../shared/presentation-exchange/definitions.ts'
import { credentialFamily, envelopeFamily } from '../../../shared/presentation-exchange/formats.ts'
import { type Key, parsePath } from '../../../shared/presentation-exchange/json-path.ts'
import { inSnakeCase } from '../../../shared/presentation-exchange/schema.ts'
import { ApiError } from '../../base/errors.ts'
import { parseJson } from '../../base/json.ts'
import { MAX_CREDENTIALS, readPresentation } from '../../credentials/read.ts'
import type { Shown } from '../../credentials/shown.ts'
import type { Offered } from '../presentation.ts'
import { fitting } from './match.ts'

const MAX_ENTRIES = 20
const MAX_DEPTH = 3

function mapping(depth: number): z.ZodType<DescriptorMapping> {
  const nested = depth > 1 ? mapping(depth - 1) : z.never('is nested too deeply')
  const shape = {
    id: z.string().optional(),
    format: z.string(),
    path: z.string(),
    path_nested: nested.optional(),
  }
  return z.preprocess(inSnakeCase, z.object(shape))
}

const Submission = z.preprocess(
  inSnakeCase,
  z.object({
    id: z.string().optional(),
    definition_id: z.string(),
    descriptor_map: z.array(mapping(MAX_DEPTH)).min(1).max(MAX_ENTRIES),
  }),
)

function refusal(path: PropertyKey[], problem: string): ApiError {
  return new ApiError(
    400,
    'invalid_request',
    `${['presentation_submission', ...path.map(String)].join('.')}: ${problem}`,
  )
}

/** A form field holds JSON as text. */
function decoded(given: unknown): unknown {
  return typeof given === 'string' ? (parseJson(given) ?? given) : given
}

export function readSubmission(given: unknown): PresentationSubmission {
  const { data, error } = Submission.safeParse(decoded(given))
  if (data) return data
  throw refusal(error?.issues[0]?.path ?? [], error?.issues[0]?.message ?? 'cannot be read')
}

function levelsOf(entry: DescriptorMapping): DescriptorMapping[] {
  return [entry, ...(entry.path_nested ? levelsOf(entry.path_nested) : [])]
}

/** Returns undefined unless the paths name exactly one place. */
function keysOf(levels: DescriptorMapping[]): Key[] | undefined {
  const steps = levels.flatMap(({ path }) => parsePath(path) ?? [undefined])
  const keys = steps.flatMap((step) => (step?.kind === 'key' ? step.key : []))
  return keys.length === steps.length ? keys : undefined
}

/**
 * A path is never run over the document. It can only count among the credentials that were read from a presentation,
 * which are those that its proof covers.
 */
function select(keys: Key[], count: number, heldBy: (index: number) => Shown[]): Shown[] {
  const [first] = keys
  const isIndexed = typeof first === 'number'
  const held = heldBy(isIndexed ? first : 0)
  const inside = keys.slice(isIndexed ? 1 : 0)
  if (inside.length === 0) return held
  const [member, index, ...rest] = inside[0] === 'vp' ? inside.slice(1) : inside
  if (member !== 'verifiableCredential' || typeof index === 'string' || rest.length > 0) return []
  if (index === undefined) return held
  // Sphereon's library counts bare SD-JWTs as if one presentation held them.
  if (!isIndexed && count > 1 && held[0]?.alleged.family === 'sd-jwt') return heldBy(index)
  return held.slice(index, index + 1)
}

/** Wallets name the presentation's format or the credential's at any level, but it must be one that is there. */
function isOfFormat({ alleged, proofs }: Shown, format: string): boolean {
  const envelope = envelopeFamily(format)
  return credentialFamily(format) === alleged.family || (!!envelope && envelope === proofs?.envelope)
}

/** `document` is one presentation or a list of them, as in `vp_token`. Throws where the map does not hold. */
export function offeredBy(
  submission: unknown,
  document: unknown,
  definition: PresentationDefinition,
): Offered[] {
  const { definition_id, descriptor_map } = readSubmission(submission)
  if (definition_id !== definition.id) throw refusal(['definition_id'], 'is not the id of the definition')
  const presentations = [decoded(document)].flat()
  const read = new Map<number, Shown[]>()
  function heldBy(index: number): Shown[] {
    const held = read.get(index) ?? readPresentation(presentations[index]) ?? []
    read.set(index, held)
    return held
  }
  const offered: Offered[] = []
  for (const [index, entry] of descriptor_map.entries()) {
    const at = (member: string): PropertyKey[] => ['descriptor_map', index, member]
    const descriptor = definition.input_descriptors.find(({ id }) => id === entry.id)
    if (!descriptor) throw refusal(at('id'), 'is not the id of an input descriptor')
    const levels = levelsOf(entry)
    if (levels.some(({ id = entry.id }) => id !== entry.id))
      throw refusal(at('path_nested'), 'is for another descriptor')
    const keys = keysOf(levels)
    const held = keys ? select(keys, presentations.length, heldBy) : []
    const shown = (held.length > 1 ? fitting(held, definition, descriptor)[0] : undefined) ?? held[0]
    if (!shown) throw refusal(at('path'), 'does not lead to a credential of the presentation')
    if (!levels.every(({ format }) => isOfFormat(shown, format)))
      throw refusal(at('format'), 'is not the format of what the path leads to')
    if (!offered.some((one) => one.queryId === descriptor.id && one.shown === shown))
      offered.push({ queryId: descriptor.id, shown })
  }
  if (new Set(offered.map(({ shown }) => shown)).size > MAX_CREDENTIALS)
    throw refusal(['descriptor_map'], `must name at most ${MAX_CREDENTIALS} credentials`)
  return offered
}

export { matchAll } from './match.ts'
