import { OfferRequest } from '../../../shared/issuer/exchanges.ts'
import { ApiError } from '../../base/errors.ts'
import type { Offer } from '../offers.ts'
import type { Surroundings } from './parts.ts'

/** Makes an offer and a session for a wallet that came without one, once it has shown who it is. */
export async function openOwnOffer(
  { offering }: Surroundings,
  tenant: string,
  credentialConfigurationIds: string[],
  refuse: (message: string) => ApiError,
): Promise<Offer> {
  const request = OfferRequest.safeParse({
    response_type: 'uri',
    flow: 'authorization_code',
    credentialConfigurationIds,
  }).data
  if (!request) throw refuse('These are too many credentials for one session.')
  try {
    return (await offering.offer(tenant, request)).offer
  } catch (error) {
    throw error instanceof ApiError && error.status < 500 ? refuse(error.message) : error
  }
}
