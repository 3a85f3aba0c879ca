import { z } from 'zod'

const ClaimPath = z
  .array(z.union([z.string(), z.number(), z.null()]))
  .describe("A name selects a member, a number an array's element, and null every element")
export type ClaimPath = z.infer<typeof ClaimPath>

const Names = z.array(z.string())

const ClaimQuery = z.object({
  id: z.string().optional(),
  path: ClaimPath,
  intent_to_retain: z.boolean().optional(),
  values: z.array(z.union([z.string(), z.number(), z.boolean()])).optional(),
})
export type ClaimQuery = z.infer<typeof ClaimQuery>

const CredentialQuery = z.object({
  id: z.string(),
  format: z.string(),
  multiple: z.boolean().optional(),
  meta: z
    .object({
      vct_values: Names.optional(),
      type_values: z.array(Names).optional(),
      doctype_value: z.string().optional(),
    })
    .optional(),
  trusted_authorities: z.array(z.object({ type: z.string(), values: Names })).optional(),
  require_cryptographic_holder_binding: z.boolean().optional(),
  claims: z.array(ClaimQuery).optional(),
  claim_sets: z.array(Names).optional(),
})
export type CredentialQuery = z.infer<typeof CredentialQuery>

/** The query language of OID4VP 1.0. */
export const DcqlQuery = z.object({
  credentials: z.array(CredentialQuery),
  credential_sets: z
    .array(z.object({ options: z.array(Names), required: z.boolean().optional() }))
    .optional(),
})
export type DcqlQuery = z.infer<typeof DcqlQuery>
