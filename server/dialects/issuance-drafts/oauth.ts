import type { FastifyRequest } from 'fastify'
import { sha256 } from '../../base/digest.ts'
import { isObject, type JsonObject, parseJson } from '../../base/json.ts'
import type { AuthorizationParameters } from '../../../shared/issuer/oauth.ts'
import type { Served } from './draft.ts'
import { entriesOf, hasFormat, ofType } from './entries.ts'
import type { DraftToken } from '../../../shared/issuer/oauth.ts'

type Details = AuthorizationParameters['authorization_details']

export { detourFor } from './dynamic-request.ts'

/** Gives a configuration's id to each detail that names a format and type. The core refuses what stays without. */
function withIds(served: Served, tenant: string, given: Details, code: string | undefined): Details {
  const details = typeof given === 'string' ? parseJson(given) : given
  if (!Array.isArray(details)) return given
  const terms = served.offers.byGrantCode(tenant, code ?? '')?.terms
  const entries = entriesOf(served, tenant, terms?.source ?? 'configured').filter(
    ({ id }) => terms?.configurationIds.includes(id) ?? true,
  )
  return details.map((detail: unknown) => {
    if (!isObject(detail) || detail.credential_configuration_id !== undefined) return detail
    const entry = ofType(entries, detail).find((one) => hasFormat(one, detail.format))
    return { type: detail.type, credential_configuration_id: entry?.id }
  })
}

/** An authorization request in the words of 1.0. */
export function inCurrentTerms<Asked extends AuthorizationParameters>(
  served: Served,
  tenant: string,
  asked: Asked,
): Asked {
  const { authorization_details, issuer_state, code_challenge, code_challenge_method } = asked
  return {
    ...asked,
    authorization_details: withIds(served, tenant, authorization_details, issuer_state),
    // A plain challenge is the verifier itself, so its digest asks the same of the token request.
    ...(code_challenge &&
      code_challenge_method === 'plain' && {
        code_challenge: sha256(code_challenge),
        code_challenge_method: 'S256',
      }),
  }
}

export async function token(
  served: Served,
  tenant: string,
  request: FastifyRequest,
  asked: DraftToken,
): Promise<JsonObject> {
  const { draft, authorization, issuer, offers, exchanges } = served
  const answer = await authorization.tokenEndpoint.answer(tenant, request, {
    ...asked,
    tx_code: draft.txCodeIn(asked),
    authorization_details: withIds(served, tenant, asked.authorization_details, asked['pre-authorized_code']),
  })
  const offer = offers.byAccessToken(tenant, String(answer.access_token))
  return {
    ...answer,
    // The case of `token_type` should not matter, but some clients compare it with the drafts' examples.
    token_type: answer.token_type === 'Bearer' ? 'bearer' : answer.token_type,
    authorization_details: draft.hasCredentialIdentifiers ? answer.authorization_details : undefined,
    state: offer && exchanges.find(tenant, offer.subject)?.auth_queries?.state,
    ...issuer.nonces.announce(tenant),
  }
}
