import { isIPv6 } from 'node:net'
import { SECOND } from '../../shared/base/clock.ts'
import type { Reachability } from '../../shared/venue/venue.ts'
import { isLoopbackUrl } from '../base/addresses.ts'
import { ApiError, Refusal } from '../base/errors.ts'
import { isObject } from '../base/json.ts'
import { newId } from '../base/random.ts'
import { Signal } from '../base/signal.ts'
import { LocalSetting } from '../store/local-setting.ts'
import type { Store } from '../store/store.ts'
import { ALL_INTERFACES, type Listener, LOOPBACK } from './listener.ts'

const WATCH_EVERY = 5 * SECOND
const PROBE_TIMEOUT = 3 * SECOND

/** Who may offer a public URL, best first. `--public-url` outranks them all, and the LAN address comes last. */
const OFFERERS = ['relay', 'certificate'] as const
type Offerer = (typeof OFFERERS)[number]

export interface NetworkOptions {
  /** Overrules the phone switch. */
  host?: string
  publicUrl?: string
  /** Further names that this kiosk answers to, in lower case. */
  allowedHosts?: string[]
  lanAddress: () => string | undefined
  fetch: typeof fetch
}

/** Where this kiosk listens, and the address that it puts in QR codes. */
export class Network {
  /** Tells this process from another server at the same address. */
  readonly instance = newId()
  readonly publicUrlChanged = new Signal<string>()
  readonly listener: Listener
  readonly #options: NetworkOptions
  readonly #phoneAccess: LocalSetting<boolean>
  readonly #offers = new Map<Offerer, string | undefined>()
  #hasExpired?: () => boolean
  #publicUrl = ''
  #directUrl = ''
  #watch: NodeJS.Timeout | undefined

  constructor(store: Store, listener: Listener, options: NetworkOptions) {
    this.listener = listener
    this.#options = options
    this.#phoneAccess = new LocalSetting(store, 'phone-access')
  }

  readonly publicUrl = (): string => this.#publicUrl

  get publicUrlSource(): 'flag' | Offerer | 'address' {
    if (this.#options.publicUrl) return 'flag'
    return OFFERERS.find((source) => this.#offers.get(source)) ?? 'address'
  }

  /** Where a staff device finds this kiosk, which is never by the relay. */
  staffUrl(): string {
    if (this.publicUrlSource !== 'relay') return this.publicUrl()
    return this.kioskAddresses().shared[0] ?? this.localUrl
  }

  /** The address in this kiosk's certificate, if it has one. */
  offerCertificateUrl(url: string | undefined, hasExpired: () => boolean): void {
    this.#hasExpired = hasExpired
    this.offerPublicUrl('certificate', url)
  }

  /** The URL may have a path, and has no closing slash. `undefined` takes the offer back. */
  offerPublicUrl(source: Offerer, url: string | undefined): void {
    this.#offers.set(source, url)
    this.#refresh()
  }

  get allowedHosts(): string[] {
    return this.#options.allowedHosts ?? []
  }

  get lanAddress(): string | undefined {
    return this.#options.lanAddress()
  }

  get localUrl(): string {
    return this.#urlOf(this.#listensEverywhere ? LOOPBACK : this.listener.host)
  }

  /** Where other kiosks can dial this one, and where only this machine can. */
  readonly kioskAddresses = (): { shared: string[]; local: string } => {
    const { publicUrl } = this.#options
    const direct = this.#directUrl
    const shared = !publicUrl ? [direct] : this.phoneAccess ? [direct, publicUrl] : [publicUrl]
    return { shared: [...new Set(shared)], local: this.localUrl }
  }

  get phoneAccess(): boolean {
    return !isLoopbackUrl(new URL(this.#urlOf(this.listener.host)))
  }

  get phoneAccessFixed(): boolean {
    return this.#options.host !== undefined
  }

  async start(): Promise<void> {
    if (!this.phoneAccessFixed && this.#phoneAccess.get()) await this.listener.moveTo(ALL_INTERFACES)
    this.#refresh()
    this.#watch = setInterval(() => this.#refresh(), WATCH_EVERY).unref()
  }

  stop(): void {
    clearInterval(this.#watch)
  }

  async setPhoneAccess(allowed: boolean): Promise<void> {
    if (this.phoneAccessFixed) return
    await this.listener.moveTo(allowed ? ALL_INTERFACES : LOOPBACK).catch((error: unknown) => {
      throw error instanceof Refusal ? new ApiError(409, 'cannot_listen', error.message) : error
    })
    this.#refresh()
    this.#phoneAccess.set(allowed)
  }

  /** Checks what this computer can. It cannot see a firewall, or Wi-Fi that keeps its clients apart. */
  async reachability(): Promise<Reachability> {
    const publicUrl = this.#publicUrl
    if (this.publicUrlSource === 'certificate' && this.#hasExpired?.())
      return { publicUrl, problem: 'certificate_expired' }
    const given = this.publicUrlSource !== 'address'
    if (isLoopbackUrl(new URL(publicUrl))) {
      const offline = this.#listensEverywhere && !given
      return { publicUrl, problem: offline ? 'no_network' : 'this_machine_only' }
    }
    // An address that we chose is one that we listen on. One that we were given may lead anywhere.
    if (!given || (await this.#answersAt(publicUrl))) return { publicUrl }
    return { publicUrl, problem: 'no_answer' }
  }

  get #listensEverywhere(): boolean {
    return this.listener.host === ALL_INTERFACES || this.listener.host === '::'
  }

  async #answersAt(url: string): Promise<boolean> {
    try {
      const signal = AbortSignal.timeout(PROBE_TIMEOUT)
      const health: unknown = await (
        await this.#options.fetch(`${url}/health`, { signal, redirect: 'error' })
      ).json()
      return isObject(health) && health.instance === this.instance
    } catch {
      return false
    }
  }

  #refresh(): void {
    const host = this.#listensEverywhere ? (this.#options.lanAddress() ?? LOOPBACK) : this.listener.host
    this.#directUrl = this.#urlOf(host)
    const offered = OFFERERS.map((source) => this.#offers.get(source)).find(Boolean)
    const publicUrl = this.#options.publicUrl ?? offered ?? this.#directUrl
    if (publicUrl === this.#publicUrl) return
    this.#publicUrl = publicUrl
    this.publicUrlChanged.emit(publicUrl)
  }

  #urlOf(host: string): string {
    return new URL(`http://${isIPv6(host) ? `[${host}]` : host}:${this.listener.port}`).origin
  }
}
