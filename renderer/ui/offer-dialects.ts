import type { ListedDialect } from '../../shared/issuer/offer-dialects.ts'
import { m } from './paraglide/messages.js'
import { staff } from './session.svelte.ts'

interface Wording {
  label: string
  /** The apps that are known to speak it. */
  hint?: string
}

export async function readOfferDialects(): Promise<ListedDialect[]> {
  return (await staff.call('GET /v1/offer-dialects')).items
}

export function dialectWording(id: string): Wording {
  const wordings: Record<string, Wording> = {
    '1.0': { label: m.dialects_current(), hint: m.dialects_current_hint() },
    eudi: { label: m.dialects_eudi(), hint: m.dialects_eudi_hint() },
    draft13: { label: m.dialects_draft({ number: 13 }), hint: m.dialects_draft13_hint() },
    draft11: { label: m.dialects_draft({ number: 11 }), hint: m.dialects_draft11_hint() },
    talao: { label: m.dialects_talao(), hint: m.dialects_talao_hint() },
  }
  return wordings[id] ?? { label: id }
}
