import { orFail, WalletError } from '../errors.ts'
import { textAt } from '../json.ts'
import { learnKioskTime } from './clock.ts'

const TIMEOUT_MS = 15_000

export interface Answer {
  ok: boolean
  status: number
  text: string
  json: unknown
  /** The code of an OAuth-style error. */
  error: string | undefined
}

/** Refuses any address but the wallet's own origin, which is all that vouches for an issuer or a door. */
export function ownUrl(address: string): URL {
  const url = orFail('bad_link', () => new URL(address))
  if (url.origin !== location.origin) throw new WalletError('foreign_link')
  return url
}

export async function send(address: string, init: RequestInit = {}): Promise<Answer> {
  const url = ownUrl(address)
  try {
    const signal = AbortSignal.timeout(TIMEOUT_MS)
    const response = await fetch(url, { ...init, cache: 'no-store', redirect: 'error', signal })
    learnKioskTime(response.headers.get('date'))
    const text = await response.text()
    const json = jsonOrNothing(text)
    return { ok: response.ok, status: response.status, text, json, error: textAt(json, 'error') }
  } catch (cause) {
    throw new WalletError('unreachable', { cause })
  }
}

export function postForm(address: string, fields: Record<string, string>): Promise<Answer> {
  return send(address, { method: 'POST', body: new URLSearchParams(fields) })
}

export function successful(answer: Answer): Answer {
  if (!answer.ok) throw new WalletError('unexpected')
  return answer
}

function jsonOrNothing(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return undefined
  }
}
