import { z } from 'zod'
import type { CredentialConfig } from '../../../shared/issuer/issuance.ts'
import { ApiError } from '../../base/errors.ts'
import { type JsonObject, parseJson } from '../../base/json.ts'
import { scopeOf } from '../configured/source.ts'
import type { AuthorizationParameters } from '../../../shared/issuer/oauth.ts'

export const DETAILS_TYPE = 'openid_credential'
/** Wallets add these scopes whatever they ask for. */
const GENERAL_SCOPES = ['', 'openid', 'offline_access']

const Detail = z.object({ type: z.literal(DETAILS_TYPE), credential_configuration_id: z.string() })

function invalidDetails(message: string): ApiError {
  return new ApiError(400, 'invalid_authorization_details', message)
}

/** The configurations that `authorization_details` names. Each must be one of those on offer. */
export function idsInDetails(
  given: AuthorizationParameters['authorization_details'],
  offered: string[],
): string[] | undefined {
  if (!given) return undefined
  const details = z
    .array(Detail)
    .min(1)
    .safeParse(typeof given === 'string' ? parseJson(given) : given).data
  if (!details)
    throw invalidDetails(`Each entry needs the type ${DETAILS_TYPE} and a credential_configuration_id.`)
  const ids = new Set(details.map((detail) => detail.credential_configuration_id))
  if ([...ids].every((id) => offered.includes(id))) return [...ids]
  throw invalidDetails('A credential_configuration_id is not on offer.')
}

/** Returns the configurations that a request names, or an empty list if it names none. */
export function wantedOf(
  offered: CredentialConfig[],
  { scope = '', authorization_details }: AuthorizationParameters,
): CredentialConfig[] {
  const scopes = scope.split(' ')
  const offeredIds = offered.map(({ id }) => id)
  const ids = idsInDetails(authorization_details, offeredIds) ?? []
  const wanted = offered.filter((config) => ids.includes(config.id) || scopes.includes(scopeOf(config)))
  if (wanted.length > 0 || scopes.every((one) => GENERAL_SCOPES.includes(one))) return wanted
  throw new ApiError(400, 'invalid_scope', 'The scope names no credential that is on offer.')
}

/** Returns the configurations that an outside server's token names. The token may also cover other services. */
export function namedByToken(
  configs: CredentialConfig[],
  { scope, authorization_details }: JsonObject,
): CredentialConfig[] {
  const scopes = typeof scope === 'string' ? scope.split(' ') : []
  const ids = [authorization_details]
    .flat()
    .map((one) => Detail.safeParse(one).data?.credential_configuration_id)
  return configs.filter((config) => ids.includes(config.id) || scopes.includes(scopeOf(config)))
}

export function detailsFor(ids: string[]): JsonObject[] {
  return ids.map((id) => ({
    type: DETAILS_TYPE,
    credential_configuration_id: id,
    credential_identifiers: [id],
  }))
}

export function checkResource(resource: AuthorizationParameters['resource'], issuer: string): void {
  if ([resource ?? []].flat().every((one) => !one || `${one}/`.startsWith(`${issuer}/`))) return
  throw new ApiError(400, 'invalid_target', `The resource must be ${issuer}.`)
}

/** Returns the presentation configurations that a wallet must answer before it gets these credentials. */
export function guardsOf(configs: (CredentialConfig | undefined)[]): string[] {
  return [...new Set(configs.flatMap((config) => config?.presentation_during_issuance?.type ?? []))]
}
