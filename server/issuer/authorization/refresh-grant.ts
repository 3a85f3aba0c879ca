import { DAY } from '../../../shared/base/clock.ts'
import type { TokenParameters } from '../../../shared/issuer/oauth.ts'
import { hmac, sha256 } from '../../base/digest.ts'
import { ApiError } from '../../base/errors.ts'
import { newSecret } from '../../base/random.ts'
import {
  ACCESS_TOKEN_LIFETIME,
  isOpen,
  type Offer,
  type Offers,
  type Refresh,
  secretFor,
  SPENT_KEPT,
} from '../offers.ts'
import type { Granted, TokenCaller } from './flows.ts'
import type { Parts } from './parts.ts'
import { invalidGrant, invalidRequest } from './refusals.ts'

const LIFETIME = 90 * DAY
const MAX_ROUNDS = 100

function ended(): ApiError {
  return invalidGrant('The refresh token is unknown, replaced or expired. Ask for a new offer.')
}

/** Spends the offer's code. Only a wallet with a DPoP key gets a refresh token, so that a copy of one is useless. */
export function grantTokens(
  { offers, clock }: Pick<Parts, 'offers' | 'clock'>,
  offer: Offer,
  configurationIds: string[] | undefined,
  { jkt, client }: TokenCaller,
): Granted {
  if (!jkt) return { token: offers.redeem(offer, { configurationIds }) }
  const refreshToken = secretFor(offer.id)
  const refresh = {
    salt: newSecret(),
    current: sha256(refreshToken),
    round: 0,
    until: Math.floor(clock() + LIFETIME),
    client: client.proven,
  }
  return { token: offers.redeem(offer, { configurationIds, jkt }, refresh), refreshToken }
}

export function refreshedOffer(offers: Offers, tenant: string, { refresh_token }: TokenParameters): Offer {
  if (!refresh_token) throw invalidRequest('refresh_token is missing.')
  const offer = offers.byRefreshToken(tenant, refresh_token)
  if (!offer) throw ended()
  return offer
}

function checkCaller({ progress }: Offer, refresh: Refresh, { jkt, client }: TokenCaller): void {
  if (!jkt)
    throw new ApiError(400, 'invalid_dpop_proof', 'The refresh token is bound to a DPoP key. Send a proof.')
  if (jkt !== progress.grant?.jkt) throw invalidGrant('The refresh token is bound to another DPoP key.')
  if (refresh.client && refresh.client !== client.proven)
    throw invalidGrant('The refresh token was given to another client.')
}

function endOf(offer: Offer, { until }: Refresh): number {
  // A refresh token must not keep an offer open past its end.
  const offerEnd = isOpen(offer) ? offer.terms.expiresAt : undefined
  // A spent offer is removed that long after its last token.
  const idleEnd = (offer.tokenExpiresAt ?? 0) - ACCESS_TOKEN_LIFETIME + SPENT_KEPT
  return Math.min(until, idleEnd, offerEnd ?? Infinity)
}

/** Pass an offer that was read since the last await. Asking twice with one token gives the same next token. */
export function redeemRefreshToken(
  parts: Parts,
  offer: Offer,
  { refresh_token: given = '' }: TokenParameters,
  caller: TokenCaller,
): Granted {
  const { store, clock, offers, exchanges, issuer } = parts
  const { id, tenant, subject, terms, progress } = offer
  const { refresh } = progress
  if (!refresh) throw ended()
  checkCaller(offer, refresh, caller)
  const previous = sha256(given)
  const round = refresh.round + (previous === refresh.current ? 1 : 0)
  const now = Math.floor(clock())
  if (round > MAX_ROUNDS || now >= endOf(offer, refresh)) throw ended()

  const token = secretFor(id)
  const refreshToken = `${id}.${hmac(refresh.salt, given)}`
  const refreshed: Offer = {
    ...offer,
    progress: { ...progress, refresh: { ...refresh, current: sha256(refreshToken), previous, round } },
    tokenHash: sha256(token),
    // A wallet that waits for a deferred credential has a longer one.
    tokenExpiresAt: Math.max(offer.tokenExpiresAt ?? 0, now + ACCESS_TOKEN_LIFETIME),
  }
  const refusal = issuer.refusal(refreshed)
  if (refusal) throw invalidGrant(refusal)
  store.transaction(() => {
    offers.save(refreshed)
    // The session has the claims, and is removed a week after its end.
    const session = terms.source === 'configured' && exchanges.find(tenant, subject)
    if (session && Date.parse(session.expiresAt) < now) exchanges.extend(tenant, subject, now)
  })
  return { token, refreshToken }
}
