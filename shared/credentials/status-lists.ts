import { z } from 'zod'

export const MAX_LIST_FILE_BYTES = 64 * 2 ** 20
export const MAX_LISTS_IN_FILE = 10_000

export interface KeptList {
  id: string
  issuerId: string
  uri: string
  /** When its issuer last served this copy. A list's age counts from here. Missing until one is kept. */
  confirmedAt?: string
  issuedAt?: string
  expiresAt?: string
  format?: 'token' | 'bitstring'
  entries?: number
  revoked?: number
  suspended?: number
  nextSyncAt: string
  lastError?: { code: string; message: string; at: string }
}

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

export interface ImportedList {
  uri: string
  error?: { code: string; message: string }
}

/** Someone who got in on a credential that its list now marks. */
export interface DoubtfulEntry {
  verdictId: string
  at: string
  lockId: string
  listId: string
  status: 'revoked' | 'suspended'
  pass?: { id: string; name: string }
}
