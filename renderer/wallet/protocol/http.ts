import { concatBytes } from '@noble/hashes/utils.js'
import { WalletError } from '../errors.ts'
import { textAt } from '../json.ts'
import { allowedUrl, isOwn, serverAt } from './addresses.ts'
import { learnTime } from './clock.ts'

const TIMEOUT_MS = 15_000
const MAX_BYTES = 5 * 2 ** 20
/** The relay has answered, and the kiosk behind it has not. */
const RELAY_REFUSALS = ['kiosk_away', 'kiosk_unreachable', 'relay_busy']

export interface Answer {
  ok: boolean
  status: number
  headers: Headers
  text: string
  json: unknown
  /** The code of an OAuth-style error. */
  error: string | undefined
}

export async function fetchBytes(
  address: string,
  init: RequestInit = {},
): Promise<{ response: Response; bytes: Uint8Array }> {
  const url = allowedUrl(address)
  try {
    const signal = AbortSignal.timeout(TIMEOUT_MS)
    const askedAt = performance.now()
    const response = await fetch(url, { signal, ...init, cache: 'no-store', redirect: 'error' })
    learnTime(serverAt(address), response.headers.get('date'), performance.now() - askedAt)
    return { response, bytes: await bodyOf(response) }
  } catch (cause) {
    throw new WalletError(isOwn(address) ? 'unreachable' : 'host_unreachable', { cause })
  }
}

export async function send(address: string, init: RequestInit = {}): Promise<Answer> {
  const { response, bytes } = await fetchBytes(address, init)
  const { ok, status, headers } = response
  const text = new TextDecoder().decode(bytes)
  const json = jsonOrNothing(text)
  const error = textAt(json, 'error')
  if (status >= 500 && RELAY_REFUSALS.includes(error ?? '')) throw new WalletError('kiosk_unreachable')
  return { ok, status, headers, text, json, error }
}

export type Fields = Record<string, string | undefined>

export function formOf(fields: Fields): URLSearchParams {
  return new URLSearchParams(
    Object.entries(fields).filter((field): field is [string, string] => field[1] !== undefined),
  )
}

export function postForm(address: string, fields: Fields): Promise<Answer> {
  return send(address, { method: 'POST', body: formOf(fields) })
}

export function successful(answer: Answer): Answer {
  if (!answer.ok) throw new WalletError('unexpected')
  return answer
}

async function bodyOf({ body }: Response): Promise<Uint8Array> {
  const reader = body?.getReader()
  const chunks: Uint8Array[] = []
  let size = 0
  for (let read = await reader?.read(); read?.value; read = await reader?.read()) {
    chunks.push(read.value)
    size += read.value.length
    if (size > MAX_BYTES) {
      await reader?.cancel()
      throw new Error('The answer is too long')
    }
  }
  return concatBytes(...chunks)
}

function jsonOrNothing(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return undefined
  }
}
