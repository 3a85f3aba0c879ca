import { z } from 'zod'

export const MAX_LIST_FILE_BYTES = 64 * 2 ** 20
export const MAX_LISTS_IN_FILE = 10_000
export const BITSTRING_FORMS = ['jwt_vc_json', 'ldp_vc'] as const

export const Failure = z.object({ code: z.string(), message: z.string() })

export const KeptList = z.object({
  id: z.string(),
  issuerId: z.string(),
  uri: z.string(),
  confirmedAt: z
    .string()
    .optional()
    .describe(
      "When its issuer last served this copy. A list's age counts from here. Missing until one is kept.",
    ),
  issuedAt: z.string().optional(),
  expiresAt: z.string().optional(),
  format: z.enum(['token', 'bitstring']).optional(),
  entries: z.number().optional(),
  revoked: z.number().optional(),
  suspended: z.number().optional(),
  nextSyncAt: z.string(),
  lastError: Failure.extend({ at: z.string() }).optional(),
})
export type KeptList = z.infer<typeof KeptList>

/** A tool that rewrites JSON may spell a time with a space, or its offset with no colon. */
const Moment = z
  .string()
  .transform((text) => text.replace(' ', 'T').replace(/([+-]\d\d)(\d\d)$/, '$1:$2'))
  .pipe(z.iso.datetime({ offset: true, error: 'must be a time with a zone, such as 2030-01-31T18:00:00Z' }))

/** Carries lists to a kiosk with no internet. Each token is verified there as if it had been fetched. */
export const StatusListFile = z.object({
  format: z.literal('gatehouse-status-lists/1'),
  lists: z
    .array(z.object({ uri: z.string().max(16_384), token: z.string(), confirmedAt: Moment }))
    .max(MAX_LISTS_IN_FILE),
})
export type StatusListFile = z.infer<typeof StatusListFile>

export const ImportedList = z.object({ uri: z.string(), error: Failure.optional() })
export type ImportedList = z.infer<typeof ImportedList>

/** Someone who got in on a credential that its list has since marked. */
export const DoubtfulEntry = z.object({
  verdictId: z.string(),
  at: z.string(),
  lockId: z.string(),
  listId: z.string(),
  status: z.enum(['revoked', 'suspended']),
  pass: z.object({ id: z.string(), name: z.string() }).optional(),
})
export type DoubtfulEntry = z.infer<typeof DoubtfulEntry>
