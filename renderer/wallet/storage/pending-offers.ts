import type { HolderKey } from '../crypto/holder-key.ts'
import type { Attempt } from '../protocol/oauth/authorization.ts'
import type { Access } from '../protocol/oauth/token.ts'
import { transact } from './database.ts'

/**
 * An offer that is being taken, with all that is needed to go on after a sign-in, a dropped connection or a closed tab.
 * Its object store is named `claims` in guests' browsers.
 */
export interface PendingOffer extends Attempt {
  /** One for each of the offer's credentials. */
  keys: HolderKey[]
  access?: Access
}

/** A pending offer as version 1 of the database has it. */
interface FirstPendingOffer {
  offer: Record<'id' | 'issuer' | 'configurationId' | 'code' | 'event' | 'venue', string> & {
    endpoints: Record<'token' | 'nonce' | 'credential', string>
  }
  key: HolderKey
  accessToken?: string
}

export async function findPendingOffer(offerId: string): Promise<PendingOffer | undefined> {
  const pending = await transact<PendingOffer | FirstPendingOffer | undefined>(
    'readonly',
    ({ claims: store }) => store.get(offerId),
  )
  return pending && 'key' in pending ? upgraded(pending) : pending
}

export async function findPendingOfferByState(state: string): Promise<PendingOffer | undefined> {
  const all = await transact<PendingOffer[]>('readonly', ({ claims: store }) => store.getAll())
  return all.find((pending) => pending.state === state)
}

/** Leaves alone a pending offer that another tab has started for the same offer. */
export async function startPendingOffer(pending: PendingOffer): Promise<void> {
  await transact('readwrite', ({ claims: store }) => {
    const count = store.count(pending.offer.id)
    count.onsuccess = () => count.result === 0 && store.add(pending)
    return count
  })
}

export async function updatePendingOffer(pending: PendingOffer): Promise<void> {
  await transact('readwrite', ({ claims: store }) => store.put(pending))
}

/** Forgets the offer's secrets. */
export async function endPendingOffer({ offer }: PendingOffer): Promise<void> {
  await transact('readwrite', ({ claims: store }) => store.delete(offer.id))
}

function upgraded({ offer, key, accessToken }: FirstPendingOffer): PendingOffer {
  const { id, issuer: url, configurationId, code, event, venue, endpoints } = offer
  return {
    offer: {
      id,
      issuer: { url, name: venue, endpoints },
      server: { url, takesDpop: false, endpoints },
      grant: { code },
      credentials: [
        { configurationId, keyBinding: true, isPass: true, description: { name: event, claims: [] } },
      ],
    },
    keys: [key],
    state: '',
    codeVerifier: '',
    access: accessToken ? { accessToken } : undefined,
  }
}
