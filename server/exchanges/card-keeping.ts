import type { JsonObject } from '../base/json.ts'

export interface StatusEntry {
  listId: string
  idx: number
  bits: number
}

export interface IssuedCard {
  tenant: string
  session: string
  designId: string
  claims: JsonObject
  /** Seconds. */
  lifeTime?: number
}

/** Remembers what sessions issue for longer than they last, and at every computer. */
export interface CardKeeper {
  /** Called inside the transaction that issues it. */
  issued(card: IssuedCard): void
  /** Why this session may not issue the card now, if so. */
  objection(tenant: string, session: string, designId: string): string | undefined
  issuedBy(tenant: string, session: string): { designId: string; entries: StatusEntry[] }[]
}

/** The members are a feature above the issuer, so they put themselves here. */
export interface CardKeeping {
  keeper?: CardKeeper
}
