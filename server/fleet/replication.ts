import { setImmediate as nextTurn } from 'node:timers/promises'
import { SECOND } from '../base/clock.ts'
import { describeFault, type Log } from '../base/log.ts'
import { Signal } from '../base/signal.ts'
import { version } from '../base/version.ts'
import type { Storage } from '../store/storage.ts'
import { isStorageFault } from '../store/store.ts'
import { type Batch, type Batches, type Heads, lastOf } from './batches.ts'
import type { Carrier, News } from './carrier.ts'
import type { Contacts } from './contacts.ts'

export const PULL = 'journal'
const PULL_TIMEOUT = 10 * SECOND
/** More than this at once, as in an import, is announced and not sent. Each kiosk then fetches it at its own pace. */
const MOST_SENT_LIVE = 200

interface Parts extends Storage {
  log: Log
  batches: Batches
  contacts: Contacts
  carriers: Set<Carrier>
}

interface Source {
  carrier: Carrier
  from: string
}

/** Sends this kiosk's entries as they are written, takes in the others', and fetches whatever was missed. */
export class Replication {
  /** Emits after other kiosks' entries have been committed. */
  readonly merged = new Signal()
  readonly #parts: Parts
  #sent: number
  #inbox: (Source & { batches: Batch[] })[] = []
  /** Those that have more than is here, by kiosk. */
  readonly #ahead = new Map<string, Carrier>()
  #isPulling = false
  #isSending = false
  #stopped = false

  constructor(parts: Parts) {
    this.#parts = parts
    this.#sent = parts.journal.ownSeq()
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
    const { batches, clock } = this.#parts
    this.#append({ presence: { heads: batches.heads(), at: clock(), version: version() } })
  }

  heard(carrier: Carrier, from: string, { batches, presence }: News): void {
    if (batches && this.#inbox.push({ carrier, from, batches }) === 1)
      setImmediate(() => this.#guarded(() => this.#takeInbox()))
    if (!presence) return
    this.#parts.contacts.note(from, presence)
    // After the inbox, which usually holds what would otherwise look like a gap.
    setImmediate(() => this.#guarded(() => this.#lacks(presence.heads) && this.#pullSoon({ carrier, from })))
  }

  /** Resolves when that kiosk has nothing more to give. */
  async pull({ carrier, from }: Source): Promise<void> {
    const { batches } = this.#parts
    const ask = (heads: Heads): Promise<Batch[]> =>
      carrier.relay(from, PULL, heads, PULL_TIMEOUT) as Promise<Batch[]>
    let page = await ask(batches.wanted())
    while (page.length > 0 && !this.#stopped) {
      // The next page is made over there while this one is merged here.
      const next = ask({
        ...batches.wanted(),
        ...Object.fromEntries(page.map((batch) => [batch.origin, lastOf(batch)])),
      })
      next.catch(() => undefined)
      await nextTurn()
      if (this.#stopped) return
      const uptakes = batches.take(page)
      if (uptakes.includes('merged')) this.merged.emit()
      else if (!uptakes.includes('known')) return
      page = await next
      // That page may have named a kiosk that was not known when the next was asked for.
      if (page.length === 0) page = await ask(batches.wanted())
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
    const page = head - after <= MOST_SENT_LIVE ? batches.after({ [journal.origin]: after }) : []
    if (page.length > 0) this.#append({ batches: page })
    if (!page.some((batch) => lastOf(batch) === head)) this.announce()
  }

  #append(news: News): void {
    for (const carrier of this.#parts.carriers) carrier.append(news)
  }

  #takeInbox(): void {
    const inbox = this.#inbox.splice(0)
    const uptakes = this.#parts.batches.take(inbox.flatMap(({ batches }) => batches))
    if (uptakes.includes('merged')) this.merged.emit()
    for (const { carrier, from, batches } of inbox) {
      const own = uptakes.splice(0, batches.length)
      const fresh = batches.filter((_, index) => own[index] === 'merged')
      if (fresh.length > 0) carrier.passOn?.(from, fresh)
      if (own.includes('forged')) this.#parts.log(`A forged journal batch came from the kiosk ${from}.`)
      if (own.includes('gap') || own.includes('stranger')) this.#pullSoon({ carrier, from })
    }
  }

  #lacks(theirs: Heads): boolean {
    return Object.entries(this.#parts.batches.wanted()).some(([origin, head]) => (theirs[origin] ?? 0) > head)
  }

  // From one kiosk at a time, since they mostly have the same to give.
  #pullSoon({ carrier, from }: Source): void {
    this.#ahead.set(from, carrier)
    if (this.#isPulling) return
    this.#isPulling = true
    void this.#pullAll().finally(() => (this.#isPulling = false))
  }

  async #pullAll(): Promise<void> {
    for (const [from, carrier] of this.#ahead) {
      this.#ahead.delete(from)
      if (this.#stopped || !carrier.reaches(from)) continue
      // Its next sign of life starts another try.
      await this.pull({ carrier, from }).catch(() => undefined)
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
