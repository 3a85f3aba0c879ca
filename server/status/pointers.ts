import { z } from 'zod'
import type { JsonObject } from '../base/json.ts'

/** Where a credential says that its status is. */
export interface StatusPointer {
  uri: string
  idx: number
}

const Uri = z.string().max(2000)
const Index = z.number().int().min(0)
const TokenStatus = z.object({ status_list: z.object({ uri: Uri, idx: Index }) })
const BitstringEntry = z.object({
  type: z.enum(['BitstringStatusListEntry', 'StatusList2021Entry']),
  statusPurpose: z.string(),
  statusListCredential: Uri,
  statusListIndex: z.string().regex(/^\d+$/).transform(Number).or(Index),
})
const MAX_POINTERS = 8

/** Returns undefined for a status of an unknown kind, and an empty list for a credential without a status. */
export function statusPointers({ status, credentialStatus = [] }: JsonObject): StatusPointer[] | undefined {
  const token = TokenStatus.optional().safeParse(status)
  const bitstring = z.array(BitstringEntry).max(MAX_POINTERS).safeParse([credentialStatus].flat())
  if (!token.success || !bitstring.success) return undefined
  return [
    ...(token.data ? [token.data.status_list] : []),
    // The other purposes, refresh and message, say nothing on validity.
    ...bitstring.data
      .filter(({ statusPurpose }) => statusPurpose === 'revocation' || statusPurpose === 'suspension')
      .map((entry) => ({ uri: entry.statusListCredential, idx: entry.statusListIndex })),
  ]
}
