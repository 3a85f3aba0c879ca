import type { Language } from '../base/languages.ts'

export const MAX_LOGO_BYTES = 512 * 1024

export interface Look {
  /** `#rrggbb`, or null for Gatehouse's own colours. */
  colour: string | null
  /** Whether the logo stands on a white tile, which a dark one needs. */
  logoTile: boolean
}

/** What `GET /branding` tells anyone. */
export interface Branding extends Look {
  venueName: string
  language: Language
  logoUrl: string | null
}
