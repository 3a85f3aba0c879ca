import { z } from 'zod'

/** What a kiosk and its relay ask of each other. */
export const BECOME_RELAY = 'become-relay'
export const PASS_REQUEST = 'relayed-request'

export const METHODS = ['GET', 'HEAD', 'POST', 'OPTIONS'] as const

/** Bodies are in base64. */
export const PassedRequest = z.object({
  method: z.enum(METHODS),
  path: z.string().startsWith('/'),
  headers: z.record(z.string(), z.string()),
  body: z.string().optional(),
  /** The caller's. */
  address: z.string(),
})
export type PassedRequest = z.infer<typeof PassedRequest>

export const PassedAnswer = z.object({
  status: z.number().int().min(200).max(599),
  headers: z.record(z.string(), z.string()),
  body: z.string(),
})
export type PassedAnswer = z.infer<typeof PassedAnswer>
