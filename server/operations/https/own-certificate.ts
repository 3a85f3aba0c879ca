import { X509Certificate } from 'node:crypto'
import { type Clock, DAY, toIso } from '../../../shared/base/clock.ts'
import type { HttpsCertificate } from '../../../shared/operations/https.ts'
import type { Log } from '../../base/log.ts'
import type { Network } from '../../network/network.ts'
import type { TlsIdentity } from '../../network/tls-switch.ts'
import { LocalSetting } from '../../store/local-setting.ts'
import type { Store } from '../../store/store.ts'
import { SealedSetting } from '../../store/vault/sealed-setting.ts'
import type { Vault } from '../../store/vault/vault.ts'

export interface HttpsParts {
  store: Store
  vault: Vault
  clock: Clock
  log: Log
  network: Network
}

type Installed = TlsIdentity & Pick<HttpsCertificate, 'name' | 'origin'>

export function lifeOf({ validFromDate, validToDate }: X509Certificate): number {
  return +validToDate - +validFromDate
}

export function stateOf(leaf: X509Certificate, now: number): HttpsCertificate['state'] {
  const left = +leaf.validToDate - now
  if (left < 0) return 'expired'
  return left < Math.min(21 * DAY, lifeOf(leaf) / 4) ? 'expiring' : 'valid'
}

/** The certificate that this computer serves. An expired one stays, since guests' wallets are tied to its name. */
export class OwnCertificate {
  readonly #parts: HttpsParts
  readonly #stored: SealedSetting<Installed | null>
  readonly #publicPort: LocalSetting<number | null>
  #serving: (Pick<Installed, 'name' | 'origin'> & { leaf: X509Certificate }) | undefined
  #lastSaid: HttpsCertificate['state'] = 'valid'

  constructor(parts: HttpsParts) {
    this.#parts = parts
    this.#stored = new SealedSetting(parts, 'https-certificate')
    this.#publicPort = new LocalSetting(parts.store, 'https-public-port')
    try {
      this.#serve(this.#stored.get() ?? null)
    } catch {
      parts.log('The stored HTTPS certificate cannot be used. Add it again under Phones and HTTPS.')
    }
  }

  get leaf(): X509Certificate | undefined {
    return this.#serving?.leaf
  }

  get publicPort(): number | undefined {
    return this.#publicPort.get() ?? undefined
  }

  setPublicPort(port: number | null): void {
    this.#publicPort.set(port)
    this.#offerUrl()
  }

  install(installed: Installed | null): void {
    this.#stored.set(installed)
    this.#serve(installed)
  }

  describe(): HttpsCertificate | undefined {
    if (!this.#serving) return undefined
    const { name, origin, leaf } = this.#serving
    const { clock, network } = this.#parts
    return {
      name,
      origin,
      url: new URL(`https://${name}:${this.publicPort ?? network.listener.port}`).origin,
      issuer: (/^O=(.*)$/m.exec(leaf.issuer) ?? /^CN=(.*)$/m.exec(leaf.issuer))?.[1] ?? '',
      expiresAt: toIso(+leaf.validToDate),
      state: stateOf(leaf, clock()),
    }
  }

  /** Logs the certificate's state only when it has changed. */
  logExpiry(): void {
    const { state = 'valid', name, expiresAt } = this.describe() ?? {}
    if (state === this.#lastSaid) return
    this.#lastSaid = state
    const subject = `The HTTPS certificate for ${name}`
    if (state === 'expiring') this.#parts.log(`${subject} expires at ${expiresAt}.`)
    if (state === 'expired')
      this.#parts.log(`${subject} has EXPIRED: phones refuse it. Scanning still works.`)
  }

  #serve(installed: Installed | null): void {
    this.#parts.network.listener.tls.use(installed ? { key: installed.key, cert: installed.cert } : undefined)
    this.#serving = installed
      ? { name: installed.name, origin: installed.origin, leaf: new X509Certificate(installed.cert) }
      : undefined
    this.#offerUrl()
  }

  #offerUrl(): void {
    this.#parts.network.offerCertificateUrl(this.describe()?.url, () => this.describe()?.state === 'expired')
  }
}
