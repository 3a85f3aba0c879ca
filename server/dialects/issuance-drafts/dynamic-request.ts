import { MINUTE } from '../../../shared/base/clock.ts'
import type { PresentedCredential } from '../../../shared/issuer/exchanges.ts'
import { OFFER_SCHEMES } from '../../../shared/issuer/offer-dialects.ts'
import { isLoopbackUrl } from '../../base/addresses.ts'
import { ApiError } from '../../base/errors.ts'
import { isObject, parseJson } from '../../base/json.ts'
import { type Detour, withQuery } from '../../issuer/authorization/browser-flow.ts'
import { isSiteOrApp, registrationOf } from '../../issuer/authorization/clients.ts'
import type { Flow } from '../../issuer/authorization/flows.ts'
import { invalidRequest, unknownGuard } from '../../issuer/authorization/refusals.ts'
import type { Served } from './draft.ts'
import type { DraftAuthorization } from '../../../shared/issuer/oauth.ts'

const LIFETIME = 10 * MINUTE
const MAX_METADATA_BYTES = 64 * 1024
const WALLET_LINKS = Object.values(OFFER_SCHEMES)

/**
 * Any site could pass the request on to a guest's wallet and collect the code that the guest's presentation
 * earns. So the flow goes only to apps, to the wallets' own links, and to sites that an admin has registered.
 */
function checkedAddress(
  { configurations, publicUrl }: Served,
  { tenant, client }: Flow,
  name: string,
  address: unknown,
): string {
  if (typeof address !== 'string' || !isSiteOrApp(address))
    throw invalidRequest(`${name} must be the address of a site or an app, without a fragment.`)
  const url = new URL(address)
  const registered = registrationOf(configurations.issuance(tenant), client.id)?.redirectUris ?? []
  const isKnown =
    !/^(https?|intent):$/.test(url.protocol) ||
    (isLoopbackUrl(url) && isLoopbackUrl(new URL(publicUrl()))) ||
    (url.protocol !== 'intent:' &&
      [...WALLET_LINKS, ...registered].some((known) => URL.parse(known)?.origin === url.origin))
  if (isKnown) return address
  throw invalidRequest(`${name} is on a site that is not registered for this client in walletClients.`)
}

async function walletMetadata(
  served: Served,
  flow: Flow,
  { client_metadata: given, wallet_issuer }: DraftAuthorization,
): Promise<unknown> {
  const inline = typeof given === 'string' ? parseJson(given) : given
  if (!wallet_issuer || (isObject(inline) && inline.authorization_endpoint)) return inline
  const { origin, pathname } = new URL(checkedAddress(served, flow, 'wallet_issuer', wallet_issuer))
  const url = `${origin}${pathname.replace(/\/$/, '')}/.well-known/openid-configuration`
  const download = { maxBytes: MAX_METADATA_BYTES, allowedHosts: [], needsTls: true }
  const { body } = await served.outbound.get(url, download).catch((error: unknown) => {
    if (!(error instanceof ApiError)) throw error
    throw new ApiError(503, 'temporarily_unavailable', `wallet_issuer cannot be read (${error.code}).`)
  })
  return parseJson(body.toString())
}

/** The dynamic credential request: the browser goes by the wallet, which presents, and only then gets its code. */
export function detourFor(served: Served, asked: DraftAuthorization): Detour | undefined {
  if (!asked.client_metadata && !asked.wallet_issuer) return undefined
  return async ({ flow, guard, redirectUri, finish }) => {
    checkedAddress(served, flow, 'redirect_uri', redirectUri)
    const metadata = await walletMetadata(served, flow, asked)
    const named = isObject(metadata) && metadata.authorization_endpoint
    const endpoint = checkedAddress(served, flow, "The wallet's authorization_endpoint", named)
    const asking = {
      dialect: 'draft20' as const,
      expiresAt: served.clock() + LIFETIME,
      accepted: (credentials: PresentedCredential[]) => ({ redirect_uri: finish(credentials) }),
    }
    const { uri } = await served.presentations.ask(flow.tenant, guard, asking).catch(unknownGuard(guard))
    return withQuery(endpoint, new URL(uri).searchParams)
  }
}
