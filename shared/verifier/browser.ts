// What passes between a page that calls the Digital Credentials API and the verifier.
import { z } from 'zod'

const Protocol = z.enum(['openid4vp-v1-signed', 'openid4vp-v1-unsigned', 'org-iso-mdoc'])

/** The Digital Credentials API's requests and answers have this one shape. */
export const BrowserAnswer = z.object({ protocol: Protocol, data: z.record(z.string(), z.unknown()) })
export type BrowserAnswer = z.infer<typeof BrowserAnswer>

/** Who asks, and what for. */
export const Asker = z.object({
  name: z.string(),
  purpose: z
    .object({ action: z.enum(['in', 'out', 'trial', 'login']), origin: z.string().optional() })
    .optional(),
})
export type Asker = z.infer<typeof Asker>

export const BrowserRequests = z.object({
  id: z.string().describe('Good for one answer, in any of the protocols'),
  asker: Asker,
  requests: z.array(BrowserAnswer).describe('For `navigator.credentials.get({digital: {requests}})`'),
})
export type BrowserRequests = z.infer<typeof BrowserRequests>
