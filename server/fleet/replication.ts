import { setImmediate as nextTurn } from 'node:timers/promises'
import { SECOND } from '../../shared/base/clock.ts'
import { describeFault, type Log } from '../base/log.ts'
import { Signal } from '../base/signal.ts'
import { version } from '../base/version.ts'
import type { Storage } from '../store/storage.ts'
import { isStorageFault } from '../store/store.ts'
import type { Backlogs } from './backlogs.ts'
import type { Batch, Heads } from './batch.ts'
import { type Batches, lastOf, type MergeOutcome } from './batches.ts'
import type { Contacts } from './contacts.ts'
import type { Lag } from './lag.ts'
import type { Pieces } from './pieces.ts'
import { isBatch, isHeads, isPresence } from './shapes.ts'
import type { Transport, News } from './transport.ts'
import type { UrgentNews } from './urgent-news.ts'

export const PULL = 'journal'
const ANNOUNCE_PAUSE = SECOND / 4
/** More than this at once, as in an import, is announced and not sent. Each kiosk then fetches it at its own pace. */
const MAX_SENT_LIVE = 200
/** After this many pages the next kiosk has its turn, so that one's import does not hold up another's entries. */
const PAGES_IN_A_TURN = 10

interface Parts extends Storage {
  log: Log
  batches: Batches
  backlogs: Backlogs
  lag: Lag
  pieces: Pieces
  urgentNews: UrgentNews
  contacts: Contacts
  transports: Set<Transport>
}

interface Source {
  transport: Transport
  from: string
}

/** Sends this kiosk's entries as they are written, takes in the others', and fetches whatever was missed. */
export class Replication {
  /** Emits after other kiosks' entries have been committed. */
  readonly merged = new Signal()
  /** Another kiosk holds entries in this one's name that were not written here. */
  readonly forked = new Signal()
  readonly #parts: Parts
  #sent: number
  #inbox: (Source & { batches: Batch[] })[] = []
  /** The kiosks that have entries which are missing here, each with the transport that reaches it. */
  readonly #ahead = new Map<string, Transport>()
  /** The kiosks that `pull` is fetching from, which need no second fetch. */
  readonly #drained = new Set<string>()
  #isPulling = false
  #isSending = false
  #isAnnouncing = false
  #announcedAt = -Infinity
  #stopped = false

  constructor(parts: Parts) {
    this.#parts = parts
    this.#sent = parts.journal.ownSeq()
    this.merged.listen(() => parts.backlogs.review())
    this.merged.listen(() => parts.lag.review())
  }

  /** Call when an own entry has been written. Those of one turn of the event loop travel together. */
  sendSoon(): void {
    if (this.#isSending) return
    this.#isSending = true
    setImmediate(() => {
      this.#isSending = false
      this.#guarded(() => this.#send())
    })
  }

  announce(): void {
    const { batches, clock, journal, contacts, lag, urgentNews } = this.#parts
    const heads = batches.heads()
    const time = { at: clock(), hlc: journal.hlc, clocks: contacts.clocks.toTell() }
    const ahead = { coming: lag.coming(), urgent: urgentNews.heads(), isBehind: lag.isTooLong || undefined }
    this.#append({ presence: { heads, marks: batches.marks(heads), ...ahead, ...time, version: version() } })
  }

  /** Announces entries that were too many to send. The many turns of an import share one announcement. */
  announceSoon(): void {
    if (this.#isAnnouncing) return
    this.#isAnnouncing = true
    setTimeout(
      () => {
        this.#isAnnouncing = false
        this.#announcedAt = performance.now()
        this.#guarded(() => this.announce())
      },
      Math.max(0, this.#announcedAt + ANNOUNCE_PAUSE - performance.now()),
    ).unref()
  }

  heard(transport: Transport, from: string, { batches, presence, urgent }: News): void {
    const { urgentNews } = this.#parts
    if (urgent) this.#guarded(() => urgentNews.take(transport, from, urgent))
    if (Array.isArray(batches) && this.#inbox.push({ transport, from, batches }) === 1)
      setImmediate(() => this.#guarded(() => this.#takeInbox()))
    if (this.#stopped || !isPresence(presence)) return
    const { marks, coming, urgent: urgentHeads, ...contact } = presence
    const { heads } = contact
    if (this.#parts.batches.isForked(heads, marks)) return this.forked.emit()
    this.#parts.contacts.note(from, contact)
    this.#parts.lag.note(from, heads, isHeads(coming) ? coming : {})
    // If this fails, the kiosk's next sign of life starts another try.
    if (isHeads(urgentHeads)) urgentNews.fetchMissed(transport, from, urgentHeads).catch(() => undefined)
    this.#parts.backlogs.note(from, heads)
    // This runs after the inbox is merged, which usually holds what would otherwise look like a gap.
    setImmediate(() =>
      this.#guarded(() => this.#parts.batches.lacks(heads) && this.#pullSoon({ transport, from })),
    )
  }

  /** Resolves when that kiosk has nothing more to give. */
  async pull(source: Source): Promise<void> {
    this.#drained.add(source.from)
    try {
      await this.#fetch(source, Infinity)
      this.#parts.backlogs.forget(source.from)
    } finally {
      this.#drained.delete(source.from)
    }
  }

  stop(): void {
    this.#guarded(() => this.#send())
    this.#stopped = true
  }

  #send(): void {
    const { journal, batches } = this.#parts
    const head = journal.ownSeq()
    const after = this.#sent
    if (head === after) return
    this.#sent = head
    const page = head - after <= MAX_SENT_LIVE ? batches.after({ [journal.origin]: after }) : []
    if (page.length > 0) this.#append({ batches: page })
    if (!page.some((batch) => lastOf(batch) === head)) this.announceSoon()
  }

  #append(news: News): void {
    for (const transport of this.#parts.transports) transport.append(news)
  }

  #takeInbox(): void {
    const inbox = this.#inbox.splice(0)
    let outcomes: MergeOutcome[]
    try {
      outcomes = this.#take(inbox.flatMap(({ batches }) => batches))
    } catch (error) {
      // A full disk here must not keep a revocation from the others, who check each batch for themselves. Only what
      // came from its origin goes on, or two such kiosks would hand it back and forth.
      for (const { transport, from, batches } of inbox)
        transport.passOn?.(
          from,
          batches.filter((batch) => isBatch(batch) && batch.origin === from),
        )
      throw error
    }
    for (const { transport, from, batches } of inbox) {
      const own = outcomes.splice(0, batches.length)
      // A batch that follows a gap here is passed on too, since the others may have what is missing.
      const fresh = batches.filter(
        (batch, index) => own[index] === 'merged' || (own[index] === 'gap' && batch.origin === from),
      )
      if (fresh.length > 0) transport.passOn?.(from, fresh)
      if (own.includes('forged')) this.#parts.log(`A forged journal batch came from the computer ${from}.`)
      if (own.includes('gap') || own.includes('stranger')) this.#pullSoon({ transport, from })
    }
  }

  #take(batches: Batch[]): MergeOutcome[] {
    const outcomes = this.#parts.batches.take(batches)
    if (outcomes.includes('merged')) this.merged.emit()
    return outcomes
  }

  /** Returns true if it stopped at `maxPages`, with more to come. */
  async #fetch({ transport, from }: Source, maxPages: number): Promise<boolean> {
    // A journal that cannot be taken is left out from then on, or it would fill every page.
    const refused = new Set<string>()
    const ask = async (coming: Batch[] = []): Promise<Batch[]> => {
      const heads: Heads = this.#parts.batches.wanted()
      for (const batch of coming) heads[batch.origin] = Math.max(heads[batch.origin] ?? 0, lastOf(batch))
      const asked = Object.fromEntries(Object.entries(heads).filter(([origin]) => !refused.has(origin)))
      const page = (await this.#parts.pieces.ask(transport, from, PULL, asked)) as Batch[]
      return page.filter((batch) => lastOf(batch) > (asked[batch.origin] ?? Infinity))
    }
    let page = await ask()
    let mayRetry = false
    for (let pages = 1; page.length > 0; pages++) {
      // The next page is made over there while this one is merged here.
      const next = pages < maxPages ? ask(page) : undefined
      next?.catch(() => undefined)
      await nextTurn()
      if (this.#stopped) return false
      const outcomes = this.#take(page)
      for (const [index, { origin }] of page.entries())
        if (outcomes[index] !== 'merged' && outcomes[index] !== 'known') refused.add(origin)
      mayRetry ||= outcomes.includes('merged')
      if (!next) return outcomes.includes('merged')
      page = await next
      if (page.length > 0) continue
      // What was merged may have named a kiosk, or a key, that was not known when its journal was asked for.
      if (mayRetry) refused.clear()
      mayRetry = false
      page = await ask()
    }
    return false
  }

  // Fetches from one kiosk at a time, since they mostly have the same entries.
  #pullSoon({ transport, from }: Source): void {
    this.#ahead.set(from, transport)
    if (this.#isPulling) return
    this.#isPulling = true
    void this.#pullAll().finally(() => (this.#isPulling = false))
  }

  async #pullAll(): Promise<void> {
    for (const [from, transport] of this.#ahead) {
      this.#ahead.delete(from)
      if (this.#stopped || this.#drained.has(from) || !transport.reaches(from)) continue
      // If this fails, the kiosk's next sign of life starts another try.
      if (await this.#fetch({ transport, from }, PAGES_IN_A_TURN).catch(() => false))
        this.#ahead.set(from, transport)
      this.#guarded(() => this.announce())
    }
  }

  /** Whatever fails here is still in its origin's journal, and is fetched again. */
  #guarded(work: () => unknown): void {
    if (this.#stopped) return
    try {
      work()
    } catch (error) {
      if (!isStorageFault(error)) this.#parts.log(`Sharing the journal failed: ${describeFault(error)}`)
    }
  }
}
