import { hmac } from '../base/digest.ts'
import type { OfferTerms } from './offers.ts'

export function txCodeDigest(subject: string, code: string): string {
  return hmac(subject, code)
}

/** What an offer keeps of its transaction code, and tells the wallet. */
export function txCodeTerms(subject: string, code: string, description?: string): OfferTerms['txCode'] {
  const input_mode = /^\d+$/.test(code) ? 'numeric' : 'text'
  return { digest: txCodeDigest(subject, code), input_mode, length: [...code].length, description }
}
