import type { HolderKey } from '../crypto/holder-key.ts'
import { transact } from './database.ts'

export interface HeldPass {
  /** The id of the offer that brought it. */
  id: string
  credential: string
  key: HolderKey
  event: string
  venue: string
  name: string
  tier: string | undefined
  addedAt: number
  /** When a door last admitted it from this browser, unless it has checked out since. */
  admittedAt?: number
}

/** Newest first. */
export async function listPasses(): Promise<HeldPass[]> {
  const passes = await transact<HeldPass[]>('readonly', ({ passes }) => passes.getAll())
  return passes.sort((a, b) => b.addedAt - a.addedAt)
}

export function findPass(id: string): Promise<HeldPass | undefined> {
  return transact('readonly', ({ passes }) => passes.get(id))
}

/** Also ends the claim that led to the pass, and with it the offer's secrets. */
export async function keepPass(pass: HeldPass): Promise<void> {
  await transact('readwrite', ({ passes, claims }) => {
    claims.delete(pass.id)
    return passes.put(pass)
  })
}

export async function removePass(id: string): Promise<void> {
  await transact('readwrite', ({ passes }) => passes.delete(id))
}
