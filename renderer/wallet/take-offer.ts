import { randomToken } from './crypto/encoding.ts'
import { createHolderKey } from './crypto/holder-key.ts'
import { problemOf, WalletError } from './errors.ts'
import { textAt } from './json.ts'
import type { Access } from './protocol/oauth/token.ts'
import type { Offer } from './protocol/offer.ts'
import { checkDelivered, notify, requestCredential, requestDeferred } from './protocol/v1/issuance.ts'
import type { Delivery } from './protocol/delivery.ts'
import {
  type PendingOffer,
  endPendingOffer,
  findPendingOffer,
  startPendingOffer,
  updatePendingOffer,
} from './storage/pending-offers.ts'
import {
  type Held,
  idsIn,
  keepHeld,
  listHoldings,
  type Order,
  startWaiting,
  updateWaiting,
  type Waiting,
} from './storage/holdings.ts'
import { foreignOriginOf } from './storage/reissues.ts'

/** Reading the keys back shows that this browser can keep them, before the offer is spent. */
export async function pendingOfferFor(offer: Offer): Promise<PendingOffer> {
  await startPendingOffer({
    offer,
    keys: await Promise.all(offer.credentials.map(() => createHolderKey())),
    dpopKey: offer.server.takesDpop ? await createHolderKey() : undefined,
    state: randomToken(),
    codeVerifier: randomToken(),
  })
  const pending = await findPendingOffer(offer.id)
  if (!pending?.keys.every((key) => key?.secret)) throw new WalletError('no_storage')
  if (pending.access) return pending
  // An earlier try got no token, and the link may lead to a fresh offer by now.
  const renewed = { ...pending, offer }
  if (!isSameGrant(pending.offer, offer)) await updatePendingOffer(renewed)
  return renewed
}

export function isSameGrant(one: Offer, other: Offer): boolean {
  return JSON.stringify(one.grant) === JSON.stringify(other.grant)
}

/**
 * Fetches and keeps the offer's credentials, and gives the names of those that the issuer refused. After a failure,
 * calling it again goes on from the last finished step.
 */
export async function collect(pending: PendingOffer, access: Access): Promise<string[]> {
  await updatePendingOffer({ ...pending, access })
  const { id: offerId, issuer, credentials } = pending.offer
  const done = idsIn(await listHoldings(offerId))
  const refused: string[] = []
  for (const [index, offered] of credentials.entries()) {
    const id = index === 0 ? offerId : `${offerId}.${index}`
    if (done.includes(id)) continue
    const key = offered.keyBinding ? pending.keys[index] : undefined
    const order = { id, issuer, offered, key, addedAt: Date.now() }
    try {
      const delivery = await requestCredential(issuer, access, { ...offered, key })
      if ('credential' in delivery) await accept(order, access, delivery)
      else await startWaiting({ ...order, access, ...delivery, askAt: after(delivery) })
    } catch (error) {
      if (problemOf(error) !== 'offer_gone') throw error
      refused.push(offered.description.name)
    }
  }
  if (refused.length === credentials.length) throw new WalletError('offer_gone')
  await endPendingOffer(pending)
  // Some browsers ask the guest first, and the pass does not wait for that.
  navigator.storage?.persist?.().catch(() => false)
  return refused
}

/** Asks once for a deferred credential, and notes when to ask next. */
export async function askAgain(waiting: Waiting): Promise<void> {
  try {
    const delivery = await requestDeferred(waiting.issuer, waiting.access, waiting.transactionId)
    if ('credential' in delivery) await accept(waiting, waiting.access, delivery)
    else await updateWaiting({ ...waiting, ...delivery, askAt: after(delivery) })
  } catch (error) {
    const ended = ['offer_gone', 'bad_pass'].includes(problemOf(error))
    await updateWaiting({ ...waiting, ended, askAt: after(waiting) })
  }
}

function after({ intervalSeconds }: { intervalSeconds: number }): number {
  return Date.now() + intervalSeconds * 1000
}

async function accept(
  order: Order,
  access: Access,
  { credential, notificationId }: Extract<Delivery, { credential: string }>,
): Promise<void> {
  const endpoint = order.issuer.endpoints.notification
  const notice = endpoint && notificationId ? { endpoint, id: notificationId, access } : undefined
  try {
    await keepHeld({ ...(await checked(order, credential)), notice })
  } catch (error) {
    void notify(notice, 'failure')
    throw error
  }
  void notify(notice, 'accepted')
}

async function checked({ id, issuer, offered, key, addedAt }: Order, credential: string): Promise<Held> {
  const claims = await checkDelivered(credential, key)
  if (!offered.isPass || !key) return { id, issuer, offered, key, addedAt, credential }
  const guest = { name: textAt(claims, 'name') ?? '', tier: textAt(claims, 'tier') }
  const from = {
    event: offered.description.name,
    venue: issuer.name,
    foreignOrigin: foreignOriginOf(issuer.url),
  }
  return { id, key, addedAt, credential, ...from, ...guest }
}
