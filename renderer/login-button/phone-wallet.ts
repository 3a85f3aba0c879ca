// The browser's Digital Credentials API, for the login button and for the page behind a door's QR code.
import type { Asker, BrowserAnswer, BrowserRequests } from '../../shared/verifier/browser.ts'
import { TIMEOUT_MS } from './kiosk.ts'

/** `unshared`: the guest declined, or no wallet could answer. `lost`: the answer was sent, and no verdict came. */
export type PhoneResult = 'accepted' | 'unshared' | 'lost' | { reason: string }

type WithApi = { DigitalCredential?: { userAgentAllowsProtocol?(protocol: string): boolean } }

export function allowsProtocol(protocol: string): boolean {
  return (window as WithApi).DigitalCredential?.userAgentAllowsProtocol?.(protocol) ?? false
}

export function digitalOptions(requests: object[]): { digital: object; signal?: AbortSignal } {
  return { digital: { requests } }
}

function post(address: string, body: object): Promise<Response> {
  return fetch(address, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(body),
    signal: AbortSignal.timeout(TIMEOUT_MS),
  })
}

async function fetchRequests(issuer: string, challengeId: string): Promise<BrowserRequests | undefined> {
  try {
    const response = await post(`${issuer}/oid4vp/browser-requests/${challengeId}`, {
      origin: location.origin,
    })
    if (!response.ok) return undefined
    const all: BrowserRequests = await response.json()
    const requests = all.requests.filter(({ protocol }) => allowsProtocol(protocol))
    return requests.length > 0 ? { ...all, requests } : undefined
  } catch {
    return undefined
  }
}

async function answerTo({ requests }: BrowserRequests): Promise<BrowserAnswer | undefined> {
  try {
    const given = (await navigator.credentials.get(digitalOptions(requests))) as
      (Credential & BrowserAnswer) | null
    // Chrome's first releases give the data as text.
    const data: BrowserAnswer['data'] = typeof given?.data === 'string' ? JSON.parse(given.data) : given?.data
    return given && !data.error ? { protocol: given.protocol, data } : undefined
  } catch {
    return undefined
  }
}

/** A browser opens a wallet only within a tap, so the requests are fetched before there is a button. */
export class PhoneWallet {
  readonly #issuer: string
  readonly #challengeId: string
  #prepared: BrowserRequests

  private constructor(issuer: string, challengeId: string, prepared: BrowserRequests) {
    this.#issuer = issuer
    this.#challengeId = challengeId
    this.#prepared = prepared
  }

  /** Resolves to undefined if this browser cannot ask for what the challenge wants. */
  static async prepare(issuer: string, challengeId: string): Promise<PhoneWallet | undefined> {
    const prepared = 'DigitalCredential' in window && (await fetchRequests(issuer, challengeId))
    return prepared ? new PhoneWallet(issuer, challengeId, prepared) : undefined
  }

  get asker(): Asker {
    return this.#prepared.asker
  }

  async ask(): Promise<PhoneResult> {
    const answer = await answerTo(this.#prepared)
    if (!answer) return 'unshared'
    try {
      const response = await post(`${this.#issuer}/oid4vp/browser-responses/${this.#prepared.id}`, answer)
      const { accepted, error }: { accepted?: boolean; error?: string } = await response.json()
      if (accepted !== undefined) return accepted ? 'accepted' : 'unshared'
      // A relay that has lost the kiosk cannot know the verdict.
      return error && response.status < 500 ? { reason: error } : 'lost'
    } catch {
      return 'lost'
    }
  }

  /** An answer spends the requests, so another try needs new ones. */
  async renew(): Promise<void> {
    this.#prepared = (await fetchRequests(this.#issuer, this.#challengeId)) ?? this.#prepared
  }
}
