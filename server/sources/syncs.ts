import { createHash } from 'node:crypto'
import { DAY, toIso } from '../../shared/base/clock.ts'
import type { VenueEvent } from '../../shared/events/events.ts'
import type { SyncStatus } from '../../shared/sources/sources.ts'
import { ApiError } from '../base/errors.ts'
import type { Core } from '../door/core.ts'
import type { Importer } from '../guest-lists/importer.ts'
import { LocalSetting } from '../store/local-setting.ts'
import type { Reading, ShopEntry } from './adapter.ts'
import { adapterOf, nameOf } from './adapters.ts'
import { SourceFailure } from './failure.ts'
import { paceOf } from './pace.ts'
import { Shop } from './shop.ts'
import type { Source, Sources } from './sources.ts'

type Parts = Core & { sources: Sources; importer: Importer }

/** This computer's own, so that a sync with no changes writes nothing to the journal. */
interface Progress extends SyncStatus {
  cursor?: string
  /** A digest of the settings that the cursor holds for. */
  of?: string
  wholeAt?: number
}

function digestOf(source: Source, { startsAt, endsAt }: VenueEvent): string {
  const deciding = { ...source, name: undefined, token: undefined, paused: undefined, startsAt, endsAt }
  return createHash('sha256')
    .update(JSON.stringify(deciding, Object.keys(deciding).sort()))
    .digest('base64url')
}

/** Reads sources at this computer, and hands what they say to the importer. */
export class Syncs {
  /** These run once the guests are in. If one throws, the same entries come again. */
  readonly afterRead: ((read: {
    tenant: string
    source: Source
    name: string
    entries: ShopEntry[]
  }) => Promise<void>)[] = []
  readonly #parts: Parts
  readonly #stopping = new AbortController()
  readonly #shops = new Map<string, { shop: Shop; of: string }>()
  readonly #running = new Map<string, Promise<void>>()
  readonly #waiting = new Map<string, Promise<void>>()

  constructor(parts: Parts) {
    this.#parts = parts
    parts.sources.changed.listen(({ tenant, id }) => {
      if (!parts.sources.find(tenant, id)) this.#shops.delete(id)
    })
  }

  shopOf(_tenant: string, source: Source): Shop {
    const { outbound, clock, webhooks } = this.#parts
    const headers = adapterOf(source).headers(source)
    const of = JSON.stringify([source.url, headers])
    const known = this.#shops.get(source.id)
    if (known?.of === of) return known.shop
    const allowedHosts = (): string[] => webhooks.reach.sharedHosts()
    const shop = new Shop({
      outbound,
      clock,
      url: source.url,
      headers,
      allowedHosts,
      signal: this.#stopping.signal,
    })
    this.#shops.set(source.id, { shop, of })
    return shop
  }

  statusOf(tenant: string, id: string): SyncStatus {
    const { syncedAt, failure } = this.#setting(tenant).get()?.[id] ?? {}
    return { syncedAt, failure }
  }

  /** Resolves after a read that began after this call. Those who call while one is running share the next. */
  run(tenant: string, id: string): Promise<void> {
    const start = (): Promise<void> => {
      this.#waiting.delete(id)
      const running = this.#sync(tenant, id).finally(() => this.#running.delete(id))
      this.#running.set(id, running)
      return running
    }
    const [running, waiting] = [this.#running.get(id), this.#waiting.get(id)]
    if (waiting) return waiting
    if (!running) return start()
    const next = running.then(start, start)
    this.#waiting.set(id, next)
    return next
  }

  note(tenant: string, id: string, change: Progress): void {
    const { sources, store } = this.#parts
    if (this.#stopping.signal.aborted) return
    const setting = this.#setting(tenant)
    const all = { ...setting.get(), [id]: { ...setting.get()?.[id], ...change } }
    const kept = Object.entries(all).filter(([known]) => sources.findShared(tenant, known))
    store.whenWritable(() => setting.set(Object.fromEntries(kept)))
  }

  async stop(): Promise<void> {
    this.#stopping.abort(new ApiError(503, 'stopping', 'The computer is stopping.'))
    await Promise.allSettled([...this.#running.values(), ...this.#waiting.values()])
  }

  #setting(tenant: string): LocalSetting<Record<string, Progress>> {
    return new LocalSetting(this.#parts.store, `sources/${tenant}`)
  }

  async #sync(tenant: string, id: string): Promise<void> {
    const { sources, events, clock } = this.#parts
    this.#stopping.signal.throwIfAborted()
    const source = sources.get(tenant, id)
    const event = events.get(tenant, source.eventId)
    const [startedAt, of] = [clock(), digestOf(source, event)]
    const cursor = this.#cursorOf(tenant, source, of)
    try {
      const shop = this.shopOf(tenant, source)
      const reading = await adapterOf(source).read({ settings: source, shop, event, cursor })
      // The source may have been removed meanwhile, or the event erased.
      sources.get(tenant, id)
      await this.#deliver(tenant, source, reading)
      for (const take of this.afterRead)
        await take({ tenant, source, name: nameOf(source), entries: reading.entries ?? [] })
      this.note(tenant, id, {
        syncedAt: toIso(startedAt),
        failure: undefined,
        cursor: reading.cursor,
        of,
        ...(!cursor && { wholeAt: startedAt }),
      })
    } catch (error) {
      this.#stopping.signal.throwIfAborted()
      if (error instanceof SourceFailure)
        this.note(tenant, id, { failure: { cause: error.cause, message: error.message, at: toIso(clock()) } })
      throw error
    }
  }

  /** A list of changes omits what a shop has deleted or renamed. So all is read once a day, but not with doors open. */
  #cursorOf(tenant: string, source: Source, of: string): string | undefined {
    const progress = this.#setting(tenant).get()?.[source.id]
    if (progress?.of !== of) return undefined
    const isOld = source.kind !== 'url' && this.#parts.clock() - (progress.wholeAt ?? 0) > DAY
    return isOld && paceOf(this.#parts, tenant, source.eventId) !== 'live' ? undefined : progress.cursor
  }

  async #deliver(tenant: string, source: Source, reading: Reading): Promise<void> {
    if ('tickets' in reading && !reading.isWhole && reading.tickets.length === 0) return
    const list =
      'file' in reading
        ? { bytes: new Uint8Array(reading.file) }
        : { guests: reading.tickets, whole: reading.isWhole }
    try {
      const from = { id: source.id, name: nameOf(source) }
      await this.#parts.importer.deliver({ tenant, eventId: source.eventId, source: from, ...list })
    } catch (error) {
      throw error instanceof ApiError ? new SourceFailure('list_refused', error.message) : error
    }
  }
}
