import { X509Certificate } from 'node:crypto'
import { HOUR } from '../../shared/base/clock.ts'
import { MAX_TRUSTED_LIST_BYTES } from '../../shared/credentials/trusted-lists.ts'
import { sha256 } from '../base/digest.ts'
import { notFound } from '../base/errors.ts'
import { Signal } from '../base/signal.ts'
import type { TrustedIssuers } from '../credentials/trust/trusted-issuers.ts'
import { KeptCopies, listId, type ListName, refuseFuture } from '../status/kept/kept-copies.ts'
import { Records } from '../store/records.ts'
import type { Storage } from '../store/storage.ts'
import type { ListReader } from './reading/reader.ts'
import { fault } from './reading/signed-list.ts'
import type { ListReading } from './reading/trusted-list.ts'
import { checkSigner } from './signer.ts'

/** It has the id of the trusted issuer that stands for the list, and counts only while that exists. */
export interface Subscription {
  id: string
  url?: string
  /** PEM. */
  signer: string
  /** Which of its signer's lists it is. */
  subject: string
}

export interface ListedAnchor {
  /** The list's, as a trusted issuer. */
  id: string
  anchor: X509Certificate
  docTypes?: string[]
}

/** With the signer that was trusted when it was kept. */
type KeptReading = ListReading & { keptUnder: string }

/** The address is no part of the name, so that a list keeps its copy when it moves. */
export const nameOf = (tenant: string, id: string): ListName => ({
  tenant,
  issuerId: id,
  uri: 'urn:trusted-list',
})

/** The trusted lists that the venue subscribes to, and this computer's last good copy of each. */
export class KeptTrustedLists extends KeptCopies {
  readonly mediaTypes = 'application/vnd.etsi.tsl+xml, application/jwt, application/cbor, */*;q=0.5'
  readonly maxBytes = MAX_TRUSTED_LIST_BYTES
  readonly subscriptions: Records<Subscription>
  /** Emits the tenant whose anchors may have changed. */
  readonly changed = new Signal<string>()
  readonly #issuers: TrustedIssuers
  readonly #reader: ListReader
  readonly #readings = new Map<string, KeptReading>()
  readonly #anchors = new WeakMap<KeptReading, ListedAnchor[]>()

  constructor(storage: Storage, issuers: TrustedIssuers, reader: ListReader) {
    super(storage, 'trust')
    this.#issuers = issuers
    this.#reader = reader
    this.subscriptions = new Records(storage, 'trusted-list')
    for (const { changed } of [this.subscriptions, issuers.records])
      changed.listen(({ tenant, id }) => {
        this.follow(tenant, id)
        this.changed.emit(tenant)
      })
  }

  subscribed(tenant: string): Subscription[] {
    return this.subscriptions.list(tenant).filter(({ id }) => this.#issuers.records.find(tenant, id))
  }

  subscription(tenant: string, id: string): Subscription | undefined {
    return this.#issuers.records.find(tenant, id) && this.subscriptions.find(tenant, id)
  }

  follow(tenant: string, id: string): void {
    const name = nameOf(tenant, id)
    if (this.subscription(tenant, id)) this.store.whenWritable(() => this.keep(name))
    else if (this.find(listId(name))) this.store.whenWritable(() => this.drop(listId(name)))
  }

  override drop(id: string): void {
    super.drop(id)
    this.#readings.delete(id)
  }

  override addressOf({ tenant, issuerId }: ListName): string | undefined {
    return this.subscription(tenant, issuerId)?.url
  }

  textOf(body: Buffer): string {
    return body.toString('base64')
  }

  reading(tenant: string, issuerId: string): KeptReading | undefined {
    const id = listId(nameOf(tenant, issuerId))
    const reading = this.#readings.get(id) ?? (this.readingOf(id) as KeptReading | undefined)
    if (reading) this.#readings.set(id, reading)
    return reading
  }

  anchorsOf(tenant: string): ListedAnchor[] {
    return this.subscribed(tenant).flatMap(({ id }) => {
      const reading = this.reading(tenant, id)
      if (!reading) return []
      const anchors =
        this.#anchors.get(reading) ??
        reading.anchors.map(({ pem, docTypes }) => ({ id, anchor: new X509Certificate(pem), docTypes }))
      this.#anchors.set(reading, anchors)
      return anchors
    })
  }

  async accept(name: ListName, text: string, confirmedAt: number, handedOn?: object): Promise<void> {
    const { tenant, issuerId } = name
    const isKept = this.find(listId(name))?.digest === sha256(text)
    const list = (isKept && this.reading(tenant, issuerId)) || (await this.#reader.trustedList(text))
    if (!handedOn) refuseFuture(list.issuedAt, this.clock())
    this.take(name, text, list, confirmedAt)
  }

  /** Keeps a list that has been read. One that is past its next update is still better than an older one. */
  take(name: ListName, text: string, list: ListReading, confirmedAt: number): void {
    const { tenant, issuerId } = name
    const subscription = this.subscription(tenant, issuerId)
    if (!subscription) throw notFound('trusted list')
    checkSigner(list, subscription.signer)
    if (list.subject !== subscription.subject)
      throw fault('wrong_subject', `This is another list of the same signer: ${list.subject.slice(0, 200)}.`)
    const kept = this.reading(tenant, issuerId)
    // A signer that was replaced may have been stolen, so its numbers must not block its successor.
    const order =
      kept?.keptUnder === subscription.signer ? (list.sequence ?? NaN) - (kept.sequence ?? NaN) : 1
    const reading = { ...list, keptUnder: subscription.signer }
    const { issuedAt, expiresAt = null } = list
    const copy = {
      text,
      digest: sha256(text),
      issuedAt,
      expiresAt,
      confirmedAt,
      order,
      ttl: HOUR,
      summary: null,
    }
    const isSame = copy.digest === this.find(listId(name))?.digest && kept?.keptUnder === subscription.signer
    this.replace(name, { ...copy, reading: JSON.stringify(reading) }, () => {
      if (isSame) return
      this.#readings.set(listId(name), reading)
      this.changed.emit(tenant)
    })
  }
}
