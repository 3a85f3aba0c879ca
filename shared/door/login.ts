import { z } from 'zod'
import { Reason } from './verdict.ts'

export const LoginChallenge = z.object({
  loginChallenge: z.string().describe('A JWT with `credentialQuery`, `nonce`, `iss` and `exp`.'),
  loginChallengeUrl: z.string().describe('For a QR code or a link.'),
  socketUrl: z.string().describe('A secret: whoever has it learns the result.'),
  expiresAt: z.string(),
})
export type LoginChallenge = z.infer<typeof LoginChallenge>

const Claims = z.record(z.string(), z.unknown())

export const ShownCredential = z.object({
  id: z.string().describe('The id of the query that it answers.'),
  issuerId: z.string().describe("A trusted issuer's id, or `venue`."),
  claims: Claims,
})
export type ShownCredential = z.infer<typeof ShownCredential>

export const LoginResult = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('verified'),
    authToken: z.string().describe('A JWT of the type `auth+jwt`, good for five minutes.'),
    claims: Claims.describe('Those of the first credential.'),
    credentials: z.array(ShownCredential),
  }),
  z.object({
    type: z.literal('failed'),
    reason: Reason.or(z.literal('access_denied')).describe(
      '`access_denied` means that the guest declined. They may try again, except after `challenge_expired`.',
    ),
  }),
])
export type LoginResult = z.infer<typeof LoginResult>

export const DoorKey = z.object({
  id: z.string(),
  createdAt: z.string(),
  hint: z.string().describe("The key's last four characters."),
})
export type DoorKey = z.infer<typeof DoorKey>
