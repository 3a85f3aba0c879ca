import type { Guest } from '../../shared/passes/passes.ts'
import type { Refund } from '../../shared/passes/refund.ts'
import type { ExtrasPatch } from '../passes/pass-extras.ts'
import type { Listed, Listing } from './listings.ts'

export const DETAILS = ['name', 'email', 'tier', 'barcode'] as const

/** Names only the details that change. Null takes away. */
export type Update = { name?: string } & Partial<Record<'email' | 'tier' | 'barcode', string | null>>

export interface Amendment {
  update?: Update
  extras?: ExtrasPatch
  /** The ticket has changed hands, which ends the codes that were made for it here. */
  transfer?: true
  status?: 'valid' | 'suspended'
  refund?: Refund | null
  listing?: Listing & Omit<Listed, 'id'>
}

export interface Addition {
  add: Guest & { listedAs?: string; nameless?: true }
  extras?: ExtrasPatch
}

/** One step of an import. */
export type Change = { id: string } & (Addition | Amendment)

export const isEmpty = (patch: object): boolean => Object.keys(patch).length === 0
