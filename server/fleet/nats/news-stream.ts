import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises'
import type { StreamInfo } from '@nats-io/jetstream'
import type { LocalSetting } from '../../store/local-setting.ts'
import type { Batch } from '../batch.ts'
import { lastOf } from '../batches.ts'
import type { Fleet } from '../fleet.ts'
import type { Follower } from '../transport.ts'
import { type Channel, RING_EVERY, SealedStream } from './sealed-stream.ts'

const TRIES = 5
/** Entries that are merged in one turn of the event loop. */
const MAX_AT_ONCE = 50
/**
 * The stream is pushed to each kiosk on the connection that its reservations take, so it must never fill a link.
 * This is 1 Mbit/s, and kiosks fetch an import from each other at their own pace.
 */
const BYTES_PER_MS = 128
const BURST_MS = 100
const PAGE_ENTRIES = 25
/** A longer page, as with an image, is left out once another kiosk has fetched it. */
const MAX_PAGE_BYTES = 128 * 1024
/** Past this many unsent entries, those that the others have fetched are left out. */
const MAX_QUEUED = 500

/** How far this kiosk has come in one stream. An old one only means that something is sent or read again. */
export interface Progress {
  stream: string
  /** The last entry of its own journal that the stream has. */
  appended: number
  /** By the stream's clock. */
  readUntil?: number
}

/** Carries the journals through JetStream. It reads from the journal itself, so an outage of NATS loses nothing. */
export class NewsStream {
  readonly stream: SealedStream
  readonly #fleet: Fleet
  readonly #saved: LocalSetting<Progress>
  #progress?: Progress
  #sending?: Promise<void>
  #unmerged = 0
  /** When the rate limit allows the next send, by `performance.now`. */
  #freeAt = -Infinity

  constructor(channel: Channel, fleet: Fleet, follower: Follower, saved: LocalSetting<Progress>) {
    this.#fleet = fleet
    this.#saved = saved
    this.stream = new SealedStream(channel, 'news', {
      begin: (stream) => this.#begin(stream),
      take: async ({ from }, body, at) => {
        const batches = body as Batch[]
        if (from !== fleet.identity.id) follower.heard(from, { batches })
        this.#unmerged += batches.reduce((sum, { entries }) => sum + entries.length, 0)
        // A backlog counts as read only once it is merged, which happens in the next turn.
        if (this.#unmerged >= MAX_AT_ONCE || !this.stream.reader.isCurrent) {
          this.#unmerged = 0
          await nextTurn()
        }
        if (this.#progress) this.#progress.readUntil = at
      },
    })
  }

  get unsent(): number {
    const { batches, identity } = this.#fleet
    return this.#progress ? batches.headOf(identity.id) - this.#progress.appended : 0
  }

  /** Never rejects. What could not be sent goes with the next call. */
  send(): Promise<void> {
    return (this.#sending ??= this.#sendAll()
      .catch(() => undefined)
      .finally(() => (this.#sending = undefined)))
  }

  save(): void {
    if (this.#progress && JSON.stringify(this.#progress) !== JSON.stringify(this.#saved.get()))
      this.#saved.set(this.#progress)
  }

  #begin({ config, created }: StreamInfo): number | undefined {
    const { members, contacts, batches, identity } = this.#fleet
    const stream = `${config.name} ${created}`
    const saved = this.#saved.get()
    // A new stream need not hold what every other kiosk has already.
    const everywhere = Math.min(
      batches.headOf(identity.id),
      ...members.others().map(({ id }) => contacts.headsOf(id)?.[identity.id] ?? 0),
    )
    this.#progress = saved?.stream === stream ? saved : { stream, appended: everywhere }
    void this.send()
    const { readUntil } = this.#progress
    return readUntil && readUntil - 2 * RING_EVERY
  }

  async #sendAll(): Promise<void> {
    const { batches, identity } = this.#fleet
    while (this.#progress && this.unsent > 0) {
      const progress = this.#progress
      const fetched = this.#fetched()
      // With nobody in contact there is no reservation to hold up, and the stream is the only other place for the journal.
      const isPaced = fetched.length > 0
      if (isPaced && this.unsent > MAX_QUEUED)
        progress.appended = Math.max(progress.appended, Math.min(...fetched))
      const page = batches.after({ [identity.id]: progress.appended }, PAGE_ENTRIES)
      if (page.length === 0) return
      const [bytes, last] = [JSON.stringify(page).length, Math.max(...page.map(lastOf))]
      if (isPaced && bytes > MAX_PAGE_BYTES) {
        if (Math.max(...fetched) < last) return
        progress.appended = last
        continue
      }
      await this.stream.publish(page, { tries: TRIES })
      progress.appended = last
      if (isPaced) await this.#pause(bytes)
    }
  }

  /** How much of this kiosk's journal each of those in contact has. */
  #fetched(): number[] {
    const { members, contacts, identity } = this.#fleet
    const reached = members.others().filter(({ id }) => this.#fleet.reaches(id))
    return reached.map(({ id }) => contacts.headsOf(id)?.[identity.id] ?? 0)
  }

  async #pause(bytes: number): Promise<void> {
    const now = performance.now()
    this.#freeAt = Math.max(this.#freeAt, now - BURST_MS) + bytes / BYTES_PER_MS
    if (this.#freeAt > now) await sleep(this.#freeAt - now, undefined, { ref: false })
  }
}
