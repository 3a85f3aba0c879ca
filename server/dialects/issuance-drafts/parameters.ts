import { z } from 'zod'
import { AuthorizationParameters, TokenParameters } from '../../issuer/authorization/parameters.ts'

export const DraftAuthorization = AuthorizationParameters.extend({
  client_metadata: z
    .union([z.string().max(8000), z.looseObject({})])
    .optional()
    .describe("JSON with the wallet's authorization_endpoint"),
  wallet_issuer: z.string().max(2000).optional(),
})
export type DraftAuthorization = z.infer<typeof DraftAuthorization>

export const DraftToken = TokenParameters.extend({ user_pin: z.string().max(500).optional() })
export type DraftToken = z.infer<typeof DraftToken>
