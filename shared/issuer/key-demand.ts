import { z } from 'zod'

const Levels = z.array(z.string().max(200)).min(1).max(20).optional()

/** OID4VCI's `key_attestations_required`. An attestation must name one level of each list. */
const KeyLevels = z.looseObject({ key_storage: Levels, user_authentication: Levels })
export type KeyLevels = z.infer<typeof KeyLevels>

const ProofType = z.looseObject({ key_attestations_required: KeyLevels.optional() }).optional()
export const ProofTypes = z.looseObject({ jwt: ProofType, attestation: ProofType })

/** What each kind of attested proof must show. */
export type KeyDemand = Record<'jwt' | 'attestation', KeyLevels>
export const ANY_ATTESTED_KEY: KeyDemand = { jwt: {}, attestation: {} }

/** A demand that is made of one kind of proof holds for the other too, which would otherwise be a way round it. */
export function keyDemandOf(entry: Record<string, unknown> | undefined): KeyDemand | undefined {
  // An entry that an earlier version saved unchecked keeps its demand, whatever its shape.
  const types = entry?.proof_types_supported as z.infer<typeof ProofTypes> | undefined
  const jwt = types?.jwt?.key_attestations_required
  const attestation = types?.attestation?.key_attestations_required
  const either = jwt ?? attestation
  return either ? { jwt: jwt ?? either, attestation: attestation ?? either } : undefined
}
