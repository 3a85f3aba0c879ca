// The steps of the wallet's screens, without the screens and their storage.
import { createHolderKey } from '../../../renderer/wallet/crypto/holder-key.ts'
import { planAnswer } from '../../../renderer/wallet/plan-answer.ts'
import { redeemOffer } from '../../../renderer/wallet/protocol/oauth/token.ts'
import { parseOfferLink } from '../../../renderer/wallet/protocol/offer.ts'
import { checkDelivered, requestCredential } from '../../../renderer/wallet/protocol/v1/issuance.ts'
import { resolveOffer } from '../../../renderer/wallet/protocol/v1/offer.ts'
import { fetchRequest, parseRequestLink } from '../../../renderer/wallet/protocol/v1/request.ts'
import { answerRequest } from '../../../renderer/wallet/protocol/v1/response.ts'

const queryOf = (uri) => new URL(uri).searchParams

/** Agrees to contact each site that the wallet asks about. */
async function agreeing(work, consented = []) {
  return work(consented).catch((error) =>
    error.origin ? agreeing(work, [...consented, error.origin]) : Promise.reject(error),
  )
}

export const openOffer = (uri) =>
  agreeing((consented) => resolveOffer(parseOfferLink(queryOf(uri)), { consented, languages: ['de'] }))

export const openRequest = (uri) =>
  agreeing((consented) => fetchRequest(parseRequestLink(queryOf(uri)), consented))

export async function take(uri, txCode?) {
  const offer = await openOffer(uri)
  const {
    issuer,
    server,
    grant,
    credentials: [offered],
  } = offer
  const access = await redeemOffer(offer, {
    ...grant,
    txCode,
    dpopKey: server.takesDpop ? await createHolderKey() : undefined,
  })
  const key = offered.keyBinding ? await createHolderKey() : undefined
  const delivery = await requestCredential(issuer, access, { ...offered, key })
  const claims = delivery.credential && (await checkDelivered(delivery.credential, key))
  return { issuer, offered, key, access, claims, ...delivery }
}

export async function show(uri, held) {
  const request = await openRequest(uri)
  const { choices } = await planAnswer(request, held)
  const fits = choices.map(([first]) => first)
  return { request, fits, outcome: await answerRequest(request, fits) }
}
