import type { IncomingHttpHeaders } from 'node:http'
import { setTimeout as sleep } from 'node:timers/promises'
import type { z } from 'zod'
import { type Clock, HOUR, MINUTE, SECOND } from '../../shared/base/clock.ts'
import { SOURCE_LIMITS } from '../../shared/sources/sources.ts'
import { ApiError } from '../base/errors.ts'
import { KIOSK_JSON } from '../base/json.ts'
import { readLargeJson } from '../base/large-json.ts'
import type { Downloaded, Outbound } from '../base/outbound.ts'
import { SourceFailure } from './failure.ts'

const REDIRECTS = [301, 302, 303, 307, 308]
const MAX_REDIRECTS = 5
const MAX_RETRIES = 3
/** A longer pause fails the sync, so that nobody is kept waiting. */
const MAX_WAIT_MS = 5 * SECOND
/** A long list needs more requests than a shop allows in a minute, so it could never be read without waiting. */
const MAX_WAIT_BETWEEN_PAGES_MS = 2 * MINUTE
const USUAL_PAUSE_MS = 20 * SECOND

export interface Connection {
  outbound: Outbound
  clock: Clock
  url: string
  /** They hold the token. */
  headers: Record<string, string>
  allowedHosts: () => string[]
  signal: AbortSignal
}

export interface ShopRequest {
  headers?: Record<string, string>
  /** Makes it a POST. */
  body?: string
  maxBytes?: number
  maxWaitMs?: number
  /** Statuses beyond 2xx that the caller reads itself. */
  accept?: number[]
}

export interface Answer extends Downloaded {
  /** Where the redirects ended. */
  url: URL
}

export interface Page<Body> {
  body: Body
  headers: IncomingHttpHeaders
  url: URL
}

/** Sends a source's requests. It keeps the token to its origin, obeys `Retry-After`, and names what goes wrong. */
export class Shop {
  readonly #connection: Connection
  readonly #base: URL
  #pausedUntil = 0

  constructor(connection: Connection) {
    this.#connection = connection
    this.#base = new URL(connection.url)
  }

  /** How much longer the shop wants to be left alone. */
  get pauseMs(): number {
    return Math.max(0, this.#pausedUntil - this.#connection.clock())
  }

  /** A path such as `/v3/events/`, below the source's address. That may already end with the path's beginning. */
  url(path: string, query: Record<string, string | undefined> = {}): URL {
    const base = this.#base.pathname.split('/').filter(Boolean)
    const wanted = path.split('/').slice(1)
    const own = base.findIndex((_, from) => base.slice(from).every((part, at) => part === wanted[at]))
    const url = new URL(this.#base.origin)
    url.pathname = [...(own < 0 ? base : base.slice(0, own)), ...wanted].join('/')
    for (const [name, value] of Object.entries(query))
      if (value !== undefined) url.searchParams.set(name, value)
    return url
  }

  async send(url: URL, request: ShopRequest = {}): Promise<Answer> {
    for (let retries = 0; ; retries++) {
      await this.#waitOutPause(retries > MAX_RETRIES ? -1 : (request.maxWaitMs ?? MAX_WAIT_MS))
      const answer = await this.#follow(url, request)
      const { status, headers } = answer
      if (status === 429 || (status === 503 && headers['retry-after']))
        this.#pausedUntil = this.#connection.clock() + pauseOf(headers, this.#connection.clock())
      else if ((status >= 200 && status < 300) || request.accept?.includes(status)) return answer
      else throw failureOfStatus(status, url.host)
    }
  }

  async json<Body>(url: URL, schema: z.ZodType<Body>, request: ShopRequest = {}): Promise<Page<Body>> {
    const { body, headers } = await this.send(url, {
      ...request,
      headers: { accept: 'application/json', ...request.headers },
    })
    if (isMarkup(body)) throw webPage(url.host)
    const { value } = await readLargeJson({ bytes: new Blob([new Uint8Array(body)]), limits: KIOSK_JSON })
    const parsed = schema.safeParse(value)
    if (parsed.success) return { body: parsed.data, headers, url }
    const where = parsed.error.issues[0]?.path.join('.').slice(0, 80)
    throw new SourceFailure(
      'bad_answer',
      `${url.host} sent an answer that cannot be read${where ? ` (at ${where})` : ''}.`,
    )
  }

  /** `next` gives the following page's address, or nothing after the last. */
  async *pages<Body>(
    first: URL,
    schema: z.ZodType<Body>,
    next: (page: Page<Body>) => URL | string | null | undefined,
  ): AsyncGenerator<Page<Body>> {
    const seen = new Set<string>()
    for (let url: URL | null = first; ;) {
      if (url?.origin !== this.#base.origin)
        throw new SourceFailure('bad_answer', `${first.host} named a next page at another address.`)
      if (seen.has(url.href) || seen.size >= SOURCE_LIMITS.pages)
        throw new SourceFailure('bad_answer', `The pages of ${first.host} do not end.`)
      const maxWaitMs = seen.size > 0 ? MAX_WAIT_BETWEEN_PAGES_MS : MAX_WAIT_MS
      seen.add(url.href)
      const page: Page<Body> = await this.json(url, schema, { maxWaitMs })
      yield page
      const following = next(page)
      if (!following) return
      url = URL.parse(following, url)
    }
  }

  async #waitOutPause(maxWaitMs: number): Promise<void> {
    const { pauseMs } = this
    if (pauseMs > maxWaitMs) {
      const seconds = Math.ceil(pauseMs / SECOND)
      throw new SourceFailure(
        'rate_limited',
        `${this.#base.host} has had too many requests, and asks to wait ${seconds} s.`,
      )
    }
    if (pauseMs > 0) await sleep(pauseMs, undefined, { signal: this.#connection.signal })
  }

  async #follow(first: URL, { headers, body, maxBytes }: ShopRequest): Promise<Answer> {
    const { outbound, allowedHosts, signal, headers: secret } = this.#connection
    let url: URL | null = first
    for (let redirects = 0; url && redirects <= MAX_REDIRECTS; redirects++) {
      const { host, origin } = url
      const isOwn = origin === this.#base.origin
      const answer: Downloaded = await outbound
        .exchange(url, {
          headers: { ...headers, ...(isOwn && secret) },
          body,
          maxBytes: maxBytes ?? SOURCE_LIMITS.pageBytes,
          allowedHosts: allowedHosts(),
          needsTls: !allowedHosts().some((allowed) => [host, url?.hostname].includes(allowed)),
          begunAt: this.#base,
          signal,
        })
        .catch((error: unknown) => {
          signal.throwIfAborted()
          throw failureOfRequest(error, host)
        })
      if (!REDIRECTS.includes(answer.status) || body !== undefined) return { ...answer, url }
      url = URL.parse(answer.headers.location ?? '', url)
    }
    throw new SourceFailure('bad_answer', `${first.host} redirects without end.`)
  }
}

export function isMarkup(body: Buffer): boolean {
  return body.toString('utf8', 0, 1024).trimStart().startsWith('<')
}

export function webPage(host: string): SourceFailure {
  return new SourceFailure(
    'web_page',
    `A web page came instead of the list from ${host}. The network or the list may want a sign-in.`,
  )
}

/** `Retry-After` is seconds or a date. A date is on the shop's clock. */
function pauseOf({ 'retry-after': after = '', date = '' }: IncomingHttpHeaders, now: number): number {
  const ms = /^\d+(\.\d+)?$/.test(after)
    ? Number(after) * SECOND
    : Date.parse(after) - (Date.parse(date) || now)
  return Number.isNaN(ms) ? USUAL_PAUSE_MS : Math.min(Math.max(ms, 0), HOUR)
}

function failureOfStatus(status: number, host: string): SourceFailure {
  const answered = `${host} answered ${status}`
  if (status === 401)
    return new SourceFailure('token_refused', `${answered}: the token or link is wrong, or has expired.`)
  if (status === 403)
    return new SourceFailure('token_refused', `${answered}: the token or link gives no access to this event.`)
  if (status === 404 || status === 410)
    return new SourceFailure('not_found', `${answered}: it has no such event or list.`)
  return status === 511 ? webPage(host) : new SourceFailure('shop_error', `${answered}.`)
}

function failureOfRequest(error: unknown, host: string): unknown {
  if (!(error instanceof ApiError)) return error
  const message = `${host}: ${error.message}`
  switch (error.code) {
    case 'needs_https':
      return new SourceFailure('address_refused', `${host} must be reached over https.`)
    case 'private_address':
      return new SourceFailure(
        'address_refused',
        `${host} is in a private network. An admin can allow it among the private hosts of webhooks.`,
      )
    case 'bad_url':
      return new SourceFailure('address_refused', error.message)
    case 'too_slow':
      return new SourceFailure('too_slow', message)
    case 'too_large':
      return new SourceFailure('bad_answer', message)
    default:
      return new SourceFailure(/CERT|SIGNATURE/.test(message) ? 'certificate' : 'unreachable', message)
  }
}
