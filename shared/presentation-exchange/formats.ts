import { type Family, familyOf } from '../credentials/formats.ts'
import type { Algorithms, Formats, InputDescriptor, PresentationDefinition } from './definitions.ts'

/** How a credential and the presentation around it are signed: for each proof, the names that it goes by. */
export interface ProofNames {
  issuer: string[][]
  holder: string[][]
  /** The family whose kind of proof the presentation has. */
  envelope?: Family
}

/** An mdoc is asked for in DCQL alone. */
export type DefinedFamily = Exclude<Family, 'mdoc'>

export const FAMILIES: DefinedFamily[] = ['sd-jwt', 'jwt-vc', 'ldp-vc']

const GENERAL = new Map<string, DefinedFamily>([
  ['jwt', 'jwt-vc'],
  ['ldp', 'ldp-vc'],
])
const ENVELOPES = new Map<string, Family>([
  ...GENERAL,
  ['jwt_vp', 'jwt-vc'],
  ['jwt_vp_json', 'jwt-vc'],
  ['jwt_vp_json-ld', 'jwt-vc'],
  ['ldp_vp', 'ldp-vc'],
])

export function credentialFamily(format: string): Family | undefined {
  const family = familyOf(format)
  return family === 'mdoc' ? undefined : (family ?? GENERAL.get(format))
}

export function envelopeFamily(format: string): Family | undefined {
  return ENVELOPES.get(format)
}

/** A descriptor's formats narrow the definition's, so both must hold. */
export function formatsFor(definition: PresentationDefinition, descriptor: InputDescriptor): Formats[] {
  return [definition.format, descriptor.format].filter((formats) => formats !== undefined)
}

/** Returns undefined if the formats say nothing about that layer. */
function entriesFor(
  formats: Formats,
  layer: typeof credentialFamily,
  family?: Family,
): Algorithms[] | undefined {
  const named = Object.entries(formats).filter(([format]) => layer(format))
  return named.length > 0
    ? named.filter(([format]) => layer(format) === family).map(([, one]) => one)
    : undefined
}

export function allowsFamily(formats: Formats, family: Family): boolean {
  return entriesFor(formats, credentialFamily, family)?.length !== 0
}

function areAmong(proofs: string[][], allowed: string[] | undefined): boolean {
  return !allowed || proofs.every((names) => names.some((name) => allowed.includes(name)))
}

export function allowsProofs(formats: Formats, family: Family, proofs?: ProofNames): boolean {
  // Proofs that are not known meet no list.
  const { issuer, holder, envelope }: ProofNames = proofs ?? { issuer: [[]], holder: [[]] }
  const forCredential = entriesFor(formats, credentialFamily, family)
  const forEnvelope = envelope && entriesFor(formats, envelopeFamily, envelope)
  return (
    (forCredential?.some(
      (one) =>
        areAmong(issuer, one['sd-jwt_alg_values'] ?? one.alg ?? one.proof_type) &&
        areAmong(holder, one['kb-jwt_alg_values']),
    ) ??
      true) &&
    (forEnvelope?.some((one) => areAmong(holder, one.alg ?? one.proof_type)) ?? true)
  )
}
