import { createHolderKey, type HolderKey } from '../crypto/holder-key.ts'
import { WalletError } from '../errors.ts'
import { transact } from '../storage/database.ts'
import type { Manifest } from './manifest.ts'

/** The key that an application is made with. The result cannot be fetched without it. */
export interface Attempt {
  id: string
  manifest: Manifest
  key: HolderKey
  /** The applicant has not seen the result yet. */
  pending: boolean
}

export function findAttempt(id: string): Promise<Attempt | undefined> {
  return transact('readonly', ({ applications }) => applications.get(id))
}

export async function pendingAttempts(): Promise<Attempt[]> {
  const all = await transact<Attempt[]>('readonly', ({ applications }) => applications.getAll())
  return all.filter(({ pending }) => pending)
}

export async function markAttempt(attempt: Attempt, pending: boolean): Promise<void> {
  await transact('readwrite', ({ applications }) => applications.put({ ...attempt, pending }))
}

/** Keeps a key that this or another tab has made before, and shows that the browser can store it. */
export async function startAttempt(id: string, manifest: Manifest): Promise<Attempt> {
  const fresh: Attempt = { id, manifest, key: await createHolderKey(), pending: false }
  await transact('readwrite', ({ applications }) => {
    const count = applications.count(id)
    count.onsuccess = () => count.result === 0 && applications.add(fresh)
    return count
  })
  const attempt = await findAttempt(id)
  if (!attempt?.key.secret) throw new WalletError('no_storage')
  // Some browsers ask the guest first, and the application does not wait for that.
  navigator.storage?.persist?.().catch(() => false)
  return attempt
}
