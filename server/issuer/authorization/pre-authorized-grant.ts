import { sameSecret } from '../../base/digest.ts'
import type { Offer, Offers } from '../offers.ts'
import { txCodeDigest } from '../tx-code.ts'
import type { TokenParameters } from '../../../shared/issuer/oauth.ts'
import type { Parts } from './parts.ts'
import { invalidGrant, invalidRequest } from './refusals.ts'
import type { Granted, TokenCaller } from './flows.ts'
import { grantTokens } from './refresh-grant.ts'
import { idsInDetails } from './wanted.ts'

const TX_CODE_TRIES = 5

export function preAuthorizedOffer(offers: Offers, tenant: string, parameters: TokenParameters): Offer {
  const code = parameters['pre-authorized_code']
  if (!code) throw invalidRequest('pre-authorized_code is missing.')
  const offer = offers.byGrantCode(tenant, code)
  if (offer?.terms.flow === 'pre_authorized_code') return offer
  throw invalidGrant('This offer has been taken or withdrawn, or has expired. Ask for a new one.')
}

function checkTxCode(offers: Offers, offer: Offer, given: string | undefined): void {
  const { txCode } = offer.terms
  if (!txCode && !given) return
  if (!txCode) throw invalidRequest('This offer has no tx_code.')
  if (!given) throw invalidRequest('tx_code is missing.')
  if (sameSecret(txCodeDigest(offer.subject, given), txCode.digest)) return
  const wrongTries = (offer.progress.wrongTries ?? 0) + 1
  const left = TX_CODE_TRIES - wrongTries
  if (left > 0) offers.save({ ...offer, progress: { ...offer.progress, wrongTries } })
  else offers.kill(offer, 'too_many_wrong_tx_codes')
  throw invalidGrant(
    left > 0
      ? `The tx_code is wrong. Tries left: ${left}.`
      : 'The tx_code was wrong too often. Ask for a new offer.',
  ).with({ tries_left: left })
}

/** Pass an offer that was read since the last await. */
export function redeemPreAuthorized(
  parts: Parts,
  offer: Offer,
  parameters: TokenParameters,
  caller: TokenCaller,
): Granted {
  const { offers, issuer } = parts
  const configurationIds = idsInDetails(parameters.authorization_details, offer.terms.configurationIds)
  checkTxCode(offers, offer, parameters.tx_code)
  const refusal = issuer.refusal(offer)
  if (refusal) throw invalidGrant(refusal)
  return { ...grantTokens(parts, offer, configurationIds, caller), detailed: configurationIds }
}
