import type { LookupAddress } from 'node:dns'
import { lookup } from 'node:dns/promises'
import { type IncomingHttpHeaders, type IncomingMessage, request as httpRequest } from 'node:http'
import { request as httpsRequest } from 'node:https'
import { isIP, type Socket } from 'node:net'
import type { ErrorCode } from '../../shared/api/errors.ts'
import { SECOND } from '../../shared/base/clock.ts'
import { addressKind, bareHost, isLoopbackUrl } from './addresses.ts'
import { ApiError, errorCode } from './errors.ts'

const MAX_REDIRECTS = 3
const REDIRECTS = [301, 302, 303, 307, 308]
const NOT_HTTP = 'The address is not an http or https URL.'

export interface Download {
  headers?: Record<string, string>
  maxBytes: number
  /** Hosts, with or without a port, that an admin has named. They may be in the private network. */
  allowedHosts: string[]
  /** Set this for content that no signature protects, such as keys. A loopback address needs no HTTPS. */
  needsTls?: boolean
}

export interface Downloaded {
  status: number
  headers: IncomingHttpHeaders
  body: Buffer
}

export interface Exchange extends Download {
  /** Makes it a POST. */
  body?: string
  /** The address that a person gave, from which redirects led here. */
  begunAt: URL
  signal: AbortSignal
}

export interface Upload {
  headers: Record<string, string>
  body: string
  maxBytes: number
  deadlineMs: number
  /** Throws if the addresses of the URL's host must not be dialled. */
  check: (url: URL, addresses: string[]) => void
  signal?: AbortSignal
}

export interface Uploaded {
  status: number
  /** Missing if it was over the limit, or broke off. */
  body?: Buffer
}

export interface Call extends Omit<Upload, 'body' | 'deadlineMs'> {
  /** Makes it a POST. */
  body?: string
  deadlineMs?: number
  /** The request does harm if it arrives after we have given up. */
  isPerishable?: boolean
}

export interface Called extends Uploaded {
  headers: IncomingHttpHeaders
}

export interface OutboundOptions {
  resolve?: (host: string) => Promise<LookupAddress[]>
  deadlineMs?: number
}

function failure(code: ErrorCode, message: string): ApiError {
  return new ApiError(422, code, message)
}

/**
 * Fetches URLs that others chose. `fetch` cannot do this job: the address must be checked after the name is
 * resolved, and that same address must then be the one that is dialled.
 */
export class Outbound {
  readonly #resolve: (host: string) => Promise<LookupAddress[]>
  readonly #deadlineMs: number
  readonly #stopping = new AbortController()

  constructor({
    resolve = (host) => lookup(host, { all: true }),
    deadlineMs = 15 * SECOND,
  }: OutboundOptions = {}) {
    this.#resolve = resolve
    this.#deadlineMs = deadlineMs
  }

  /** Resolves for 200 and 304. Anything else is an ApiError that names the cause. */
  get(address: string, download: Download): Promise<Downloaded> {
    return this.#within(this.#deadlineMs, this.#stopping.signal, (signal) =>
      this.#follow(address, download, signal),
    )
  }

  /** One request under the checks of `get`. It resolves for every status, and the caller follows redirects. */
  exchange(url: URL, exchange: Exchange): Promise<Downloaded> {
    return this.#within(this.#deadlineMs, exchange.signal, async (signal) => {
      if (!/^https?:$/.test(url.protocol)) throw failure('bad_url', NOT_HTTP)
      const addresses = await this.#checkedAddresses(url, exchange, isLoopbackUrl(exchange.begunAt), signal)
      const response = await request(url, addresses, exchange, signal)
      const { statusCode: status = 0, headers } = response
      return { status, headers, body: await read(response, exchange.maxBytes) }
    })
  }

  /** Resolves for every status, and follows no redirect. */
  async post(url: URL, upload: Upload): Promise<Uploaded> {
    const { status, body } = await this.call(url, upload)
    return { status, body }
  }

  /** A GET or a POST under the caller's own check of the addresses. It follows no redirect. */
  call(url: URL, upload: Call): Promise<Called> {
    return this.#within(
      upload.deadlineMs ?? this.#deadlineMs,
      upload.signal ?? this.#stopping.signal,
      async (signal) => {
        const addresses = await this.#addressesOf(url, signal)
        upload.check(
          url,
          addresses.map(({ address }) => address),
        )
        const response = await request(url, addresses, upload, signal)
        const body = await read(response, upload.maxBytes).catch(() => undefined)
        return { status: response.statusCode ?? 0, headers: response.headers, body }
      },
    )
  }

  stop(): void {
    this.#stopping.abort()
  }

  async #within<Result>(
    deadlineMs: number,
    stopping: AbortSignal,
    work: (signal: AbortSignal) => Promise<Result>,
  ): Promise<Result> {
    const deadline = AbortSignal.timeout(deadlineMs)
    try {
      return await work(AbortSignal.any([deadline, stopping]))
    } catch (error) {
      if (error instanceof ApiError) throw error
      if (deadline.aborted) throw failure('too_slow', `The answer took over ${deadlineMs / SECOND} s.`)
      throw failure('unreachable', `The server cannot be reached (${errorCode(error) ?? 'no answer'}).`)
    }
  }

  async #addressesOf(url: URL, signal: AbortSignal): Promise<LookupAddress[]> {
    signal.throwIfAborted()
    const host = bareHost(url)
    if (isIP(host)) return [{ address: host, family: isIP(host) }]
    // A DNS lookup cannot be cancelled, so we only stop waiting for it.
    const aborted = Promise.withResolvers<never>()
    const leave = (): void => aborted.reject(signal.reason)
    signal.addEventListener('abort', leave)
    try {
      return await Promise.race([this.#resolve(host), aborted.promise])
    } finally {
      signal.removeEventListener('abort', leave)
    }
  }

  async #follow(address: string, download: Download, signal: AbortSignal): Promise<Downloaded> {
    let url = URL.parse(address)
    // A server elsewhere must not redirect us to this machine.
    const mayUseLoopback = !!url && isLoopbackUrl(url)
    for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      if (!url || !/^https?:$/.test(url.protocol)) throw failure('bad_url', NOT_HTTP)
      const addresses = await this.#checkedAddresses(url, download, mayUseLoopback, signal)
      const response = await request(url, addresses, download, signal)
      const { statusCode: status = 0, headers } = response
      if (status === 200 || status === 304)
        return { status, headers, body: await read(response, download.maxBytes) }
      response.destroy()
      if (!REDIRECTS.includes(status)) throw failure('bad_status', `The server answered ${status}.`)
      url = URL.parse(headers.location ?? '', url)
    }
    throw failure('too_many_redirects', `The server redirected more than ${MAX_REDIRECTS} times.`)
  }

  async #checkedAddresses(
    url: URL,
    download: Download,
    mayUseLoopback: boolean,
    signal: AbortSignal,
  ): Promise<LookupAddress[]> {
    if (download.needsTls && url.protocol !== 'https:' && !isLoopbackUrl(url)) {
      throw failure('needs_https', `Keys are fetched over https only, and ${url.host} was named with http.`)
    }
    const addresses = await this.#addressesOf(url, signal)
    const named = download.allowedHosts.some((host) => [url.host, url.hostname].includes(host.toLowerCase()))
    const kinds = addresses.map(({ address }) => addressKind(address))
    if (named || kinds.every((kind) => kind === 'public' || (kind === 'loopback' && mayUseLoopback)))
      return addresses
    throw failure(
      'private_address',
      `${url.host} is in a private network. Add it to the issuer's allowed hosts if that is meant.`,
    )
  }
}

function request(
  url: URL,
  addresses: LookupAddress[],
  { headers, body, isPerishable }: Partial<Pick<Call, 'headers' | 'body' | 'isPerishable'>>,
  signal: AbortSignal,
): Promise<IncomingMessage> {
  const send = url.protocol === 'https:' ? httpsRequest : httpRequest
  return new Promise((resolve, reject) => {
    let socket: Socket | undefined
    // After an ordinary close, the system goes on sending what has not arrived. A reset drops it.
    if (isPerishable && url.protocol === 'http:')
      signal.addEventListener('abort', () => socket?.readyState === 'open' && socket.resetAndDestroy(), {
        once: true,
      })
    const options = {
      method: body === undefined ? 'GET' : 'POST',
      headers: { 'user-agent': 'Gatehouse', ...headers },
      signal,
      agent: false,
      autoSelectFamily: true,
    }
    send(url, { ...options, lookup: (_host, _options, done) => done(null, addresses) }, resolve)
      .on('socket', (opened) => (socket = opened))
      .on('error', reject)
      .end(body)
  })
}

async function read(response: IncomingMessage, maxBytes: number): Promise<Buffer> {
  const chunks: Buffer[] = []
  let length = 0
  for await (const chunk of response as AsyncIterable<Buffer>) {
    length += chunk.length
    if (length > maxBytes) throw failure('too_large', `The answer is over ${maxBytes} bytes.`)
    chunks.push(chunk)
  }
  return Buffer.concat(chunks)
}
