import { z } from 'zod'

/** OAuth reads an empty parameter as a missing one. */
function text(maxLength: number): z.ZodType<string | undefined, string | undefined> {
  return z
    .string()
    .max(maxLength)
    .optional()
    .transform((value) => value || undefined)
}

const Wanted = z.object({
  scope: text(4000),
  authorization_details: z
    .union([z.string(), z.array(z.unknown())])
    .describe('A JSON array of openid_credential entries'),
  resource: z.union([z.string(), z.array(z.string())]),
})
const ClientFields = { client_id: text(500), client_secret: text(500) }

export const AuthorizationParameters = Wanted.extend({
  ...ClientFields,
  response_type: text(100),
  redirect_uri: text(2000),
  state: text(2000),
  issuer_state: text(200),
  code_challenge: text(200),
  code_challenge_method: text(20),
  dpop_jkt: text(100),
  request_uri: text(2000),
  request: z.string().describe('Not supported'),
}).partial()
export type AuthorizationParameters = z.infer<typeof AuthorizationParameters>

export const ChallengeParameters = AuthorizationParameters.extend({
  auth_session: text(200),
  presentation_during_issuance_session: text(200),
}).partial()
export type ChallengeParameters = z.infer<typeof ChallengeParameters>

export const TokenParameters = Wanted.extend({
  ...ClientFields,
  'pre-authorized_code': text(2000),
  tx_code: text(500),
  code: text(2000),
  code_verifier: text(2000),
  refresh_token: text(2000),
  redirect_uri: text(2000),
})
  .partial()
  .extend({ grant_type: z.string() })
export type TokenParameters = z.infer<typeof TokenParameters>

export const DraftAuthorization = AuthorizationParameters.extend({
  client_metadata: z
    .union([z.string().max(8000), z.looseObject({})])
    .optional()
    .describe("JSON with the wallet's authorization_endpoint"),
  wallet_issuer: z.string().max(2000).optional(),
})
export type DraftAuthorization = z.infer<typeof DraftAuthorization>

export const DraftToken = TokenParameters.extend({
  user_pin: z.string().max(500).optional().describe("Draft 11's `tx_code`, of up to 8 digits"),
})
export type DraftToken = z.infer<typeof DraftToken>

export const PushedRequest = z.object({ request_uri: z.string(), expires_in: z.int() })
export type PushedRequest = z.infer<typeof PushedRequest>

export const ChallengeAnswer = z.object({ authorization_code: z.string() })
export type ChallengeAnswer = z.infer<typeof ChallengeAnswer>

export const Token = z.object({
  access_token: z.string(),
  token_type: z.string().describe('Bearer, or DPoP if the request had a DPoP proof'),
  expires_in: z.int(),
  refresh_token: z.string().optional().describe('Only for a request with a DPoP proof, and bound to its key'),
  scope: z.string().optional(),
  authorization_details: z.array(z.record(z.string(), z.unknown())).optional(),
})
export type Token = z.infer<typeof Token>
