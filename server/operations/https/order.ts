import { createPrivateKey, X509Certificate } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'
import { DAY, MINUTE, SECOND } from '../../../shared/base/clock.ts'
import type { AcmeStatus, TxtRecord } from '../../../shared/operations/https.ts'
import { JobThread, workerFile } from '../../base/workers.ts'
import type { TlsIdentity } from '../../network/tls-switch.ts'
import type { OrderInput, OrderNews } from './acme-worker.ts'
import { publish, type SignWebhook } from './dns-providers.ts'
import { publishedRecords } from './dns.ts'
import { OrderFailure } from './failure.ts'
import { covers } from './upload.ts'

/** One attempt at a certificate. */
export class Order {
  awaited: AcmeStatus['awaited']
  readonly #input: OrderInput
  readonly #cancelling = new AbortController()
  readonly #proceeding = new AbortController()

  constructor(input: OrderInput) {
    this.#input = input
  }

  cancel(): void {
    this.#cancelling.abort()
  }

  /** Stops waiting for the record. The authority may see it although this network's DNS does not show it. */
  proceed(): void {
    this.#proceeding.abort()
  }

  async run(sign: SignWebhook): Promise<TlsIdentity> {
    const thread = new JobThread<OrderInput, OrderNews>({
      file: workerFile('./acme-worker', import.meta.url),
    })
    let withdraw
    try {
      for (;;) {
        const news = await thread.run(this.#input, { signal: this.#cancelling.signal })
        if ('failure' in news) throw new OrderFailure(news.failure.code, news.failure.detail)
        if ('identity' in news) return this.#checked(news.identity)
        withdraw = await publish(this.#input.settings.dns, news.record, sign)
        await this.#waitFor(news.record)
      }
    } finally {
      void thread.stop()
      // A record that stays behind does no harm.
      withdraw?.().catch(() => undefined)
    }
  }

  #checked(identity: TlsIdentity): TlsIdentity {
    const leaf = new X509Certificate(identity.cert)
    if (covers(leaf, this.#input.settings.name) && leaf.checkPrivateKey(createPrivateKey(identity.key)))
      return identity
    throw new OrderFailure('refused', 'The authority sent a certificate for another name or key')
  }

  async #waitFor(record: TxtRecord): Promise<void> {
    const { dns, dnsServer } = this.#input.settings
    const byHand = dns.kind === 'manual'
    const deadline = performance.now() + (byHand ? DAY : 5 * MINUTE)
    const signal = AbortSignal.any([this.#cancelling.signal, this.#proceeding.signal])
    const awaited = (this.awaited = { ...record, found: [] as string[] })
    for (let pause = 200; !signal.aborted; pause = Math.min(1.5 * pause, 15 * SECOND)) {
      awaited.found = await publishedRecords('TXT', record.name, dnsServer)
      if (awaited.found.includes(record.value)) break
      if (performance.now() > deadline) {
        if (byHand) throw new OrderFailure('not_seen', record.name)
        // The provider has accepted the record, so the authority may see it although this network does not.
        break
      }
      await sleep(pause, undefined, { signal }).catch(() => undefined)
    }
    this.#cancelling.signal.throwIfAborted()
    this.awaited = undefined
  }
}
