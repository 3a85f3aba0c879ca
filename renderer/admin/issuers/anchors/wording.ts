import { base64 } from '@scure/base'
import type { Freshness } from '../../../../shared/credentials/trusted-lists.ts'
import { ApiError } from '../../../ui/api.ts'
import { withFacts } from '../../../ui/errors.ts'
import { m } from '../../../ui/paraglide/messages.js'
import { getLocale } from '../../../ui/paraglide/runtime.js'
import { faultText, fromNow } from '../wording.ts'

type FaultKey = Extract<keyof typeof m, `anchors_error_${string}`>

/** The server may take 15 s to fetch a list, and a minute to read it. */
export const TIMEOUT_MS = 90_000

export function listFaultText({ code, message }: { code: string; message: string }): string {
  const key = `anchors_error_${code}`
  if (!(key in m)) return faultText({ code, message })
  const text = m[key as FaultKey]()
  return getLocale() === 'en' ? `${text} ${m.issuers_detail({ message })}` : withFacts(text, message)
}

/** For a request's `catch`. With no answer at all it is the kiosk that is unreachable, not the list. */
export function explained(error: unknown): never {
  const isOurs = error instanceof ApiError && error.status > 0 && error.code !== 'invalid_request'
  throw isOurs ? new Error(listFaultText(error)) : error
}

export async function base64Of(file: File, maxBytes: number): Promise<string> {
  if (file.size > maxBytes) throw new Error(m.anchors_file_too_large({ megabytes: maxBytes / 2 ** 20 }))
  return base64.encode(new Uint8Array(await file.arrayBuffer()))
}

export function standingText({ standing, lastError }: Freshness): string {
  if (standing === 'missing') return m.issuers_list_missing()
  if (standing === 'stale') return m.anchors_stale()
  return lastError ? m.issuers_list_last_copy() : m.issuers_list_current()
}

export function ageText({ confirmedAt, url }: Freshness, now: number): string | undefined {
  if (!confirmedAt) return undefined
  const when = fromNow(confirmedAt, Math.max(now, Date.parse(confirmedAt)))
  return url ? m.anchors_confirmed({ when }) : m.anchors_loaded({ when })
}
