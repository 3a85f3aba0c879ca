import type { FastifyReply, FastifyRequest } from 'fastify'
import { sameSecret } from '../../base/digest.ts'
import { ApiError } from '../../base/errors.ts'
import { bearerToken } from '../../base/http.ts'
import { invalidToken, type Issuer } from '../issuer.ts'
import type { Offer, Offers } from '../offers.ts'
import { txCodeDigest } from '../tx-code.ts'

const TX_CODE_TRIES = 5

interface Parts {
  offers: Offers
  issuer: Issuer
}

function invalidGrant(message: string): ApiError {
  return new ApiError(400, 'invalid_grant', message)
}

export class Authorization {
  readonly #parts: Parts

  constructor(parts: Parts) {
    this.#parts = parts
  }

  /** Spends a pre-authorized code, and returns the access token. */
  redeemPreAuthorized(tenant: string, code: string, txCode: string | undefined): string {
    const { offers, issuer } = this.#parts
    const offer = offers.byCode(tenant, code)
    if (offer?.state !== 'offered' || offer.terms.flow !== 'pre_authorized_code')
      throw invalidGrant('This offer has been taken or withdrawn, or has expired. Ask for a new one.')
    this.#checkTxCode(offer, txCode)
    const refusal = issuer.refusal(offer)
    if (refusal) throw invalidGrant(refusal)
    return offers.redeem(offer)
  }

  /** The offer that a request's access token opens. */
  async grantOf(
    tenant: string,
    request: Pick<FastifyRequest, 'headers' | 'method' | 'url'>,
    _reply: FastifyReply,
  ): Promise<Offer> {
    const offer = this.#parts.offers.byAccessToken(tenant, bearerToken(request.headers.authorization) ?? '')
    if (!offer) throw invalidToken()
    return offer
  }

  #checkTxCode(offer: Offer, given: string | undefined): void {
    const { offers } = this.#parts
    const { txCode } = offer.terms
    if (!txCode && !given) return
    if (!txCode) throw new ApiError(400, 'invalid_request', 'This offer has no tx_code.')
    if (!given) throw new ApiError(400, 'invalid_request', 'tx_code is missing.')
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
}
