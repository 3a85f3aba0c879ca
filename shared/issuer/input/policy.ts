import { z } from 'zod'
import { isObject } from '../../base/json.ts'

const Name = z.string().min(1).max(10_000)
const oneOrMore = (given: unknown): unknown => (typeof given === 'string' ? [given] : given)
const Names = z.preprocess(oneOrMore, z.array(Name).min(1, 'must name at least one').max(200))

const ClaimQuery = z.looseObject({
  id: Name.optional(),
  path: z.array(z.union([z.string(), z.int().min(0), z.null()])).min(1),
})

const CredentialQuery = z.looseObject({
  id: Name,
  format: z.preprocess((format) => (format === 'sd-jwt-dc' ? 'dc+sd-jwt' : format), Name),
  meta: z.looseObject({ vct_values: Names.optional() }).optional(),
  trusted_authorities: z.array(z.object({ type: Name, values: Names })).optional(),
  claims: z.array(ClaimQuery).optional(),
})

const Attestation = z.looseObject({
  credentials: z.array(CredentialQuery).min(1),
  claims: z.array(ClaimQuery).optional(),
  credential_sets: z.array(z.looseObject({ options: z.array(z.array(Name)) })).optional(),
})

export const Policy = z.preprocess(
  (given) => (isObject(given) && given.policy === 'allow' ? { ...given, policy: 'allowList' } : given),
  z.discriminatedUnion(
    'policy',
    [
      z.object({ policy: z.literal('none') }),
      z.object({ policy: z.literal('allowList'), values: Names }),
      z.object({ policy: z.literal('rootOfTrust'), values: Names }),
      z.object({ policy: z.literal('attestationBased'), values: z.array(Attestation).min(1).max(20) }),
    ],
    'must be none, allowList, rootOfTrust or attestationBased',
  ),
)
