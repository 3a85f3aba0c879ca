import { MAIN_TENANT } from '../../../shared/access/access.ts'
import { SECOND } from '../../../shared/base/clock.ts'
import { relayedBase } from '../../../shared/fleet/relay.ts'
import { isLoopbackUrl } from '../../base/addresses.ts'
import { ApiError } from '../../base/errors.ts'
import type { PublicUrl } from '../../base/http.ts'
import { Signal } from '../../base/signal.ts'
import { LocalSetting } from '../../store/local-setting.ts'
import { Records } from '../../store/records.ts'
import type { Storage } from '../../store/storage.ts'
import type { Fleet } from '../fleet.ts'
import { Outage } from './outage.ts'

const HOME = 'wallet'

export interface OwnAddress {
  instance: string
  publicUrl: PublicUrl
  publicUrlSource: string
  publicUrlChanged: Signal<string>
  offerPublicUrl(source: 'relay', url: string | undefined): void
}

type Parts = Storage & { fleet: Fleet; network: OwnAddress }

/** Where phones reach each of the venue's kiosks, and the one origin of its web wallet. */
export class PublicAddresses {
  /** A door's QR code should be made again. */
  readonly changed = new Signal()
  readonly #parts: Parts
  readonly #urls: Records<{ id: string; url: string }>
  readonly #home: Records<{ id: string; kiosk: string }>
  readonly #wasRelay: LocalSetting<boolean>
  readonly #outage = new Outage()
  #facesPublic: boolean
  /** The wallet's origin is cached, since every pass in a list has a link. It is unset if it is this kiosk's own URL. */
  #sharedOrigin?: string
  #stops: (() => void)[] = []
  #timer?: NodeJS.Timeout

  constructor(parts: Parts) {
    this.#parts = parts
    this.#urls = new Records(parts, 'kiosk-public-url')
    this.#home = new Records(parts, 'wallet-home')
    this.#wasRelay = new LocalSetting(parts.store, 'was-relay')
    this.#facesPublic = this.#wasRelay.get() ?? false
  }

  /** Stays true after a relay is dismissed, because it still has the venue's accounts and is still on the internet. */
  get facesPublic(): boolean {
    return this.#facesPublic
  }

  get relay(): { id: string; url: string } | undefined {
    const id = this.#parts.fleet.directory.holderOf('relay')
    return id && this.#parts.fleet.syncStatus !== 'removed' ? this.#urls.find(MAIN_TENANT, id) : undefined
  }

  /** Whether this kiosk's QR codes would lead nowhere. */
  get isCutOff(): boolean {
    return this.#outage.isOn
  }

  /** The kiosk that has the web wallet while there is no relay. */
  get home(): string {
    const { directory, identity } = this.#parts.fleet
    return this.#chosenHome() ?? directory.holderOf('host') ?? identity.id
  }

  walletOrigin(): string {
    return this.#sharedOrigin ?? this.#parts.network.publicUrl()
  }

  /** The public URLs of the venue's current members. */
  all(): { id: string; url: string }[] {
    return this.#urls.list(MAIN_TENANT).filter(({ id }) => this.#parts.fleet.members.isActive(id))
  }

  moveHome(kiosk: string): void {
    this.#home.save(MAIN_TENANT, { id: HOME, kiosk })
  }

  /** Runs on the server that is asked to be the relay. Returns its public URL. */
  becomeRelay(): string {
    const { publicUrlSource, publicUrl } = this.#parts.network
    if (publicUrlSource === 'address' || publicUrlSource === 'relay') {
      const message =
        'That server has joined the venue, but has no public address. Start it with --public-url, and paste its invitation again.'
      throw new ApiError(409, 'no_public_url', message)
    }
    this.#facesPublic = this.#wasRelay.set(true)
    return publicUrl()
  }

  appoint(id: string, url: string): void {
    this.#parts.store.transaction(() => {
      this.#urls.save(MAIN_TENANT, { id, url })
      this.#parts.fleet.directory.appoint('relay', id)
    })
  }

  start(): void {
    const { fleet, network } = this.#parts
    const signals = [
      fleet.directory.changed,
      this.#urls.changed,
      this.#home.changed,
      network.publicUrlChanged,
    ]
    this.#stops = signals.map((signal) => signal.listen(() => this.#follow()))
    this.#follow()
  }

  stop(): void {
    for (const stop of this.#stops.splice(0)) stop()
    clearInterval(this.#timer)
  }

  #follow(): void {
    const { fleet, network, store } = this.#parts
    if (fleet.members.all().length === 0) return
    const self = fleet.identity.id
    const { relay } = this
    network.offerPublicUrl('relay', relay && relay.id !== self ? relayedBase(relay.url, self) : undefined)
    const origin = relay?.url ?? this.#homeOrigin()
    if (origin !== this.#sharedOrigin) {
      this.#sharedOrigin = origin
      this.changed.emit()
    }
    if (this.#timer) return
    const tick = (): void => {
      if (this.#stops.length === 0) return
      this.#watch()
      store.whenWritable(() => this.#publish())
    }
    this.#timer = setInterval(tick, SECOND / 2).unref()
    setImmediate(tick)
  }

  #chosenHome(): string | undefined {
    const kiosk = this.#home.find(MAIN_TENANT, HOME)?.kiosk
    return kiosk && this.#parts.fleet.members.isActive(kiosk) ? kiosk : undefined
  }

  #homeOrigin(): string | undefined {
    const { fleet, network } = this.#parts
    const { home } = this
    if (home === fleet.identity.id || fleet.syncStatus === 'removed') return undefined
    const url = URL.parse(this.#urls.find(MAIN_TENANT, home)?.url ?? '')
    // A URL with a path is left over from a relay.
    if (url?.pathname !== '/') return undefined
    return isLoopbackUrl(url) && !isLoopbackUrl(new URL(network.publicUrl())) ? undefined : url.origin
  }

  #watch(): void {
    const { fleet, network } = this.#parts
    const relay = network.publicUrlSource === 'relay' ? fleet.directory.holderOf('relay') : undefined
    const before = this.#outage.isOn
    if (relay) this.#outage.note(fleet.reaches(relay), performance.now())
    else this.#outage.forget()
    if (this.#outage.isOn !== before) this.changed.emit()
  }

  #publish(): void {
    const { fleet, network } = this.#parts
    if (fleet.syncStatus === 'removed') return this.#follow()
    const id = fleet.identity.id
    const url = network.publicUrl()
    if (this.#urls.find(MAIN_TENANT, id)?.url !== url) this.#urls.save(MAIN_TENANT, { id, url })
    // The choice is saved, so that the wallet stays when another kiosk is made host.
    if (fleet.directory.holderOf('host') === id && !this.#chosenHome()) this.moveHome(id)
  }
}
