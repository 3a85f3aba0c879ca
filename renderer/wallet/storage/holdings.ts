import type { HolderKey } from '../crypto/holder-key.ts'
import type { Access } from '../protocol/oauth/token.ts'
import type { Issuer, Offered } from '../protocol/offer.ts'
import type { Notice } from '../protocol/v1/issuance.ts'
import { transact } from './database.ts'
import type { HeldPass } from './passes.ts'
import { replacementsAmong } from './reissues.ts'

/** One of an offer's credentials, from the moment that it is asked for. */
export interface Order {
  /** Starts with the id of the offer. */
  id: string
  issuer: Issuer
  offered: Offered
  key?: HolderKey
  addedAt: number
}

/** Any credential but an event's pass. */
export interface HeldCredential extends Order {
  credential: string
  notice?: Notice
}

/** A credential that its issuer has promised for later. */
export interface Waiting extends Order {
  access: Access
  transactionId: string
  intervalSeconds: number
  askAt: number
  /** The issuer will not deliver it after all. */
  ended?: boolean
}

export type Held = HeldPass | HeldCredential

/** Each list has its newest first. */
export interface Holdings {
  passes: HeldPass[]
  credentials: HeldCredential[]
  waiting: Waiting[]
}

/** All that the wallet holds, or what one offer brought. A pass that a reissue has replaced is left out. */
export async function listHoldings(offerId = ''): Promise<Holdings> {
  const holdings: Holdings = { passes: [], credentials: [], waiting: [] }
  await transact('readonly', (stores) => {
    const read = (name: keyof Holdings): IDBRequest => {
      const request = stores[name].getAll()
      request.onsuccess = () => (holdings[name] = request.result.sort((a, b) => b.addedAt - a.addedAt))
      return request
    }
    read('passes')
    read('credentials')
    return read('waiting')
  })
  const replaced = replacementsAmong(holdings.passes)
  const isListed = ({ id }: { id: string }): boolean => id.startsWith(offerId) && !replaced.has(id)
  return {
    passes: holdings.passes.filter(isListed),
    credentials: holdings.credentials.filter(isListed),
    waiting: holdings.waiting.filter(isListed),
  }
}

export function idsIn({ passes, credentials, waiting }: Holdings): string[] {
  return [...passes, ...credentials, ...waiting].map(({ id }) => id)
}

/** Also stops waiting for the credential, if it was deferred. */
export async function keepHeld(held: Held): Promise<void> {
  await transact('readwrite', ({ passes, credentials, waiting }) => {
    waiting.delete(held.id)
    return ('offered' in held ? credentials : passes).put(held)
  })
}

export async function startWaiting(entry: Waiting): Promise<void> {
  await transact('readwrite', ({ waiting }) => waiting.put(entry))
}

/** Does not bring back one that was removed or delivered meanwhile. */
export async function updateWaiting(entry: Waiting): Promise<void> {
  await transact('readwrite', ({ waiting }) => {
    const count = waiting.count(entry.id)
    count.onsuccess = () => count.result > 0 && waiting.put(entry)
    return count
  })
}

/** Removing a pass also removes those that it replaced, or they would be listed again. */
export async function removeHolding(id: string): Promise<void> {
  const replaced = replacementsAmong(await transact<HeldPass[]>('readonly', ({ passes }) => passes.getAll()))
  await transact('readwrite', ({ passes, credentials, waiting }) => {
    for (const [old, later] of replaced) if (later.id === id) passes.delete(old)
    passes.delete(id)
    credentials.delete(id)
    return waiting.delete(id)
  })
}
