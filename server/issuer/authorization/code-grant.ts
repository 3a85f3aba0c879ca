import { sha256 } from '../../base/digest.ts'
import { ApiError } from '../../base/errors.ts'
import { ACCESS_TOKEN_LIFETIME } from '../offers.ts'
import { type Flow, type Granted, Secrets, type TokenCaller } from './flows.ts'
import { openOwnOffer } from './own-offer.ts'
import type { TokenParameters } from '../../../shared/issuer/oauth.ts'
import type { Parts } from './parts.ts'
import { grantTokens } from './refresh-grant.ts'
import { invalidClient, invalidGrant, invalidRequest } from './refusals.ts'
import { openOffer } from './request-checks.ts'
import { guardsOf, idsInDetails } from './wanted.ts'

const VERIFIER = /^[\w.~-]{43,128}$/

function checkClient(flow: Flow, { client }: TokenCaller): void {
  if (!client.id) throw invalidClient('client_id is missing.')
  if (client.id !== flow.client.id) throw invalidGrant('The code was given to another client.')
  if (flow.client.attested && !client.attested) throw invalidClient('This client must send its attestation.')
}

function checkRedirectUri({ parameters, redirected }: Flow, { redirect_uri }: TokenParameters): void {
  if (!redirected || !parameters.redirect_uri || redirect_uri === parameters.redirect_uri) return
  throw invalidGrant("redirect_uri is not the authorization request's.")
}

function checkDpopKey(flow: Flow, { jkt }: TokenCaller): void {
  if (!flow.jkt || jkt === flow.jkt) return
  if (!jkt) throw new ApiError(400, 'invalid_dpop_proof', 'The code is bound to a DPoP key. Send a proof.')
  throw invalidGrant('The code is bound to another DPoP key.')
}

function checkVerifier({ codeChallenge, redirected, jkt }: Flow, { code_verifier }: TokenParameters): void {
  // Credo forgets its verifier during a presentation. That code met no browser, and the DPoP key binds it.
  if (!code_verifier && !redirected && jkt) return
  if (code_verifier && VERIFIER.test(code_verifier) && sha256(code_verifier) === codeChallenge) return
  throw invalidGrant('code_verifier is missing, or does not match the code_challenge.')
}

/** Turns an authorization code into a token. Only success spends the code, and with it the offer. */
export class CodeGrant {
  readonly #parts: Parts
  readonly #tokenOfCode: Secrets<Granted>

  constructor(parts: Parts) {
    this.#parts = parts
    this.#tokenOfCode = new Secrets(parts.clock, ACCESS_TOKEN_LIFETIME)
  }

  async redeem(tenant: string, parameters: TokenParameters, caller: TokenCaller): Promise<Granted> {
    const { codes, attempts } = this.#parts
    const { code } = parameters
    if (!code) throw invalidRequest('code is missing.')
    const flow = codes.get(tenant, code)
    if (!flow) {
      this.#revokeTokenOf(tenant, code)
      throw invalidGrant('The code is unknown, used or expired.')
    }
    checkClient(flow, caller)
    checkRedirectUri(flow, parameters)
    checkDpopKey(flow, caller)
    checkVerifier(flow, parameters)
    const narrowed = idsInDetails(parameters.authorization_details, flow.configurationIds)
    const configurationIds = narrowed ?? flow.configurationIds
    this.#checkGuards(flow)

    codes.take(tenant, code)
    const issuerState =
      flow.issuerState || (await openOwnOffer(this.#parts, tenant, flow.configurationIds, invalidGrant)).code
    const granted = this.#spend(issuerState, flow, configurationIds, caller)
    this.#tokenOfCode.add(tenant, granted, code)
    attempts.refund(flow.chargedTo)
    return { ...granted, scope: flow.scope, detailed: flow.askedByDetails ? configurationIds : narrowed }
  }

  // A configuration may have gained or changed its guard since the request.
  #checkGuards({ tenant, configurationIds, guard }: Flow): void {
    const configs = configurationIds.map((id) => this.#parts.configurations.credentials.find(tenant, id))
    if (guardsOf(configs).some((one) => one !== guard))
      throw invalidGrant('This credential now needs a presentation. Start again.')
  }

  #spend(issuerState: string, flow: Flow, configurationIds: string[], caller: TokenCaller): Granted {
    const { tenant } = flow
    const { store, offers, exchanges, issuer } = this.#parts
    return store.transaction(() => {
      const offer = openOffer(offers, tenant, issuerState)
      if (!offer)
        throw invalidGrant('This offer has been taken or withdrawn, or has expired. Ask for a new one.')
      const refusal = issuer.refusal(offer)
      if (refusal) throw invalidGrant(refusal)
      // Written only now, so that the claims follow the presentation of the wallet that holds the token.
      const learnt = { credentials: flow.presented, auth_queries: flow.parameters, identity: undefined }
      exchanges.update(tenant, offer.subject, learnt)
      return grantTokens(this.#parts, offer, configurationIds, caller)
    })
  }

  #revokeTokenOf(tenant: string, code: string): void {
    const { offers } = this.#parts
    const { token = '', refreshToken = '' } = this.#tokenOfCode.take(tenant, code) ?? {}
    const offer = offers.byAccessToken(tenant, token) ?? offers.byRefreshToken(tenant, refreshToken)
    if (!offer) return
    // The wallet may only have lost the first answer. With nothing issued, it can start over from the offer.
    const reopened = offer.progress.issued
      ? { progress: { ...offer.progress, refresh: undefined } }
      : ({ state: 'offered', progress: {} } as const)
    offers.save({ ...offer, ...reopened, tokenHash: null, tokenExpiresAt: null })
  }
}
