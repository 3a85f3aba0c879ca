import type { Fields } from '../../shared/passes/fields.ts'
import type { Guest } from '../../shared/passes/passes.ts'
import type { Refund } from '../../shared/passes/refund.ts'
import type { ExtrasPatch } from '../passes/pass-extras.ts'

export const DETAILS = ['name', 'email', 'tier', 'barcode'] as const

/** Names only the details that change. Null takes away. */
export type Update = { name?: string } & Partial<Record<'email' | 'tier' | 'barcode', string | null>>

/** What a source has said of a ticket. An empty tier is none, and a ticket with no state is valid. */
export interface Said {
  name?: string
  /** The name only stands in for its holder's. */
  nameless?: true
  email?: string
  tier?: string
  barcode?: string
  order?: string
  fields?: Fields
  state?: Refund['kind']
}

export interface Listing {
  key?: string
  /** Without it, the pass's first save counts again. */
  said?: Said
  /** What takes this import's change back. */
  undo?: Amendment
}

export interface Listed {
  id: string
  source: string
  importId?: string
}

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
