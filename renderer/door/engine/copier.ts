import type { Principal } from '../../../shared/access/access.ts'
import type { AnswerOf, Input } from '../../../shared/api/call.ts'
import { MINUTE, SECOND } from '../../../shared/base/clock.ts'
import {
  type CopyChanges,
  type CopyHead,
  type CopyStart,
  pageOf,
  type PassRow,
} from '../../../shared/phone/copy.ts'
import { LocalDoor, type LocalRoute } from '../../../shared/phone/local-door.ts'
import type { KeptDeed } from '../../../shared/phone/standing.ts'
import { ApiError, isPassing } from '../../ui/api.ts'
import type { Ledger } from './ledger.ts'
import type { Parts } from './parts.ts'
import type { CopyMark, StoredCopy } from './storage.ts'
import { Loop, type Turns } from './timing.ts'

/** Short, so that the phone soon notices a network that has gone silent. */
const WAIT_SECONDS = 2
const PROBE_TIMEOUT_MS = 4 * SECOND
const LOAD_TIMEOUT_MS = 15 * SECOND
const RETRY_MS = 500
const REFUSED_REST_MS = 5 * SECOND
const PAGES_AT_ONCE = 3
const MAX_EARLY_ANSWERS = 1000

/** Each of these routes names a door, an event or a pass. */
export type LocalInput<Name extends LocalRoute> = Input<Name> & { id: string }

interface Needs {
  parts: Parts
  ledger: Ledger
  /** The copy changes only between two verdicts. */
  turns: Turns
  principal: Principal
  isInContact(): boolean
  onContact(isInContact: boolean): void
  onEnrolled(): void
}

interface Whole extends CopyMark {
  head: CopyHead
  local: LocalDoor
}

/** A copy that is being loaded. It goes on where a lost connection left it. */
interface Draft extends Omit<CopyStart & { state: 'ok' }, 'pages'> {
  local: LocalDoor
  pages: (PassRow[] | undefined)[]
}

/** Keeps one door's copy, in memory and in storage. */
export class Copier {
  readonly loop = new Loop(() => this.#round())
  readonly lockId: string
  /** Only a whole copy decides, so that no good ticket is called unknown. */
  whole?: Whole
  /** When storing the copy failed. It is then loaded anew after a while. */
  unstoredSince?: number
  readonly #needs: Needs
  #draft?: Draft
  #isStale = false
  #isCurrent = false
  #isStopped = false
  /** The server's answers from before the copy was whole. */
  #early: ((local: LocalDoor) => KeptDeed[])[] = []

  constructor(needs: Needs, lockId: string, stored?: StoredCopy) {
    this.#needs = needs
    this.lockId = lockId
    if (!stored) return
    const { head, pages, changed, ...mark } = stored
    const local = this.#newDoor(head)
    for (const page of pages) local.apply(JSON.parse(page) as PassRow[])
    local.apply(changed, [], mark.pulse)
    local.commit(needs.ledger.at(head.event.id))
    this.whole = { ...mark, head, local }
  }

  get progress(): number | undefined {
    const pages = this.#draft?.pages
    return pages && pages.filter(Boolean).length / Math.max(1, pages.length)
  }

  /** Lays the server's answer on top of the copy, since contact may be lost before the copy has it. */
  async saw<Name extends LocalRoute>(
    name: Name,
    input: LocalInput<Name>,
    answer: AnswerOf<Name>,
  ): Promise<void> {
    const see = (local: LocalDoor): KeptDeed[] => local.saw<Name>(name, input, answer)
    if (this.whole) await this.#layOnTop(this.whole.local, see)
    else this.#early = [...this.#early.slice(-MAX_EARLY_ANSWERS), see]
  }

  /** Goes by the phone's own reckoning, so that it also happens with no contact. */
  async wipeIfOver(): Promise<void> {
    if (this.#needs.ledger.now() >= (this.whole?.head.wipeAt ?? Infinity)) await this.#wipe()
  }

  stop(): void {
    this.#isStopped = true
    this.loop.stop()
  }

  async #layOnTop(local: LocalDoor, see: (local: LocalDoor) => KeptDeed[]): Promise<void> {
    const deeds = see(local)
    local.commit(deeds)
    if (deeds.length > 0) await this.#needs.ledger.addSeen(deeds)
  }

  #newDoor(head: CopyHead): LocalDoor {
    const { parts, ledger, principal } = this.#needs
    const local = new LocalDoor({ clock: ledger.now, newId: () => parts.newId(), principal })
    local.load(head)
    return local
  }

  async #round(): Promise<number> {
    const { parts, onContact } = this.#needs
    try {
      await this.#enrol()
      const isDue = this.#isStale || parts.clock() > (this.unstoredSince ?? Infinity) + MINUTE
      const state = this.whole && !isDue ? await this.#follow(this.whole) : await this.#load()
      onContact(true)
      if (state === 'ok') return 0
      this.#draft = undefined
      this.#isStale = true
      if (state === 'stale') return RETRY_MS
      await this.#inTurn(() => this.#wipe())
      return REFUSED_REST_MS
    } catch (error) {
      this.#isCurrent = false
      // The door has been removed.
      if (error instanceof ApiError && error.status === 404) await this.#inTurn(() => this.#wipe())
      if (!isPassing(error)) return REFUSED_REST_MS
      onContact(false)
      return RETRY_MS
    } finally {
      parts.onChange()
    }
  }

  async #enrol(): Promise<void> {
    const { parts, ledger } = this.#needs
    if (ledger.standing.enrolment) return
    const enrolment = await parts.send('POST /v1/locks/:id/phones', { id: this.lockId }, PROBE_TIMEOUT_MS)
    await this.#inTurn(() => ledger.change({ enrolment }))
    this.#needs.onEnrolled()
  }

  async #load(): Promise<CopyChanges['state']> {
    const { parts, ledger } = this.#needs
    const id = this.lockId
    if (!this.#draft) {
      const askedAt = parts.clock()
      const start = await parts.send('GET /v1/locks/:id/copy', { id }, LOAD_TIMEOUT_MS)
      if (start.state !== 'ok') return start.state
      await ledger.hearTime(start.pulse.now, askedAt, parts.clock())
      const pages = Array.from({ length: start.pages }, () => undefined)
      this.#draft = { ...start, pages, local: this.#newDoor(start.head) }
    }
    const draft = this.#draft
    const missing = draft.pages.flatMap((page, number) => (page ? [] : number)).values()
    const fetchPages = async (): Promise<CopyChanges['state']> => {
      for (const number of missing) {
        if (this.#isStopped) break
        const input = { id, page: String(number), query: { cursor: draft.cursor } }
        const page = await parts.send('GET /v1/locks/:id/copy/pages/:page', input, LOAD_TIMEOUT_MS)
        if (page.state !== 'ok') return page.state
        draft.pages[number] = page.rows
        draft.local.apply(page.rows)
        parts.onChange()
      }
      return 'ok'
    }
    for (const lane of await Promise.allSettled(Array.from({ length: PAGES_AT_ONCE }, fetchPages))) {
      if (lane.status === 'rejected') throw lane.reason
      if (lane.value !== 'ok') return lane.value
    }
    const state = await this.#catchUp(draft)
    if (state === 'ok') await this.#adopt(draft)
    return state
  }

  /** The server may have made the pages minutes ago, for another phone. */
  async #catchUp(draft: Draft): Promise<CopyChanges['state']> {
    const { parts } = this.#needs
    while (!this.#isStopped) {
      const input = { id: this.lockId, query: { cursor: draft.cursor } }
      const changes = await parts.send('GET /v1/locks/:id/copy/changes', input, LOAD_TIMEOUT_MS)
      if (changes.state !== 'ok') return changes.state
      const { cursor, head = draft.head, pulse, rows, gone, more } = changes
      Object.assign(draft, { cursor, head, pulse })
      draft.local.load(head)
      draft.local.apply(rows, gone, pulse)
      const replaced = new Set([...gone, ...rows.map(([id]) => id)])
      const pages = draft.pages.map((page = []) => page.filter(([id]) => !replaced.has(id)))
      for (const row of rows) pages[pageOf(row[0], pages.length)]?.push(row)
      draft.pages = pages
      if (!more) break
    }
    return 'ok'
  }

  async #adopt({ head, pulse, cursor, local, pages }: Draft): Promise<void> {
    const { parts, ledger } = this.#needs
    const mark = { cursor, pulse, listAt: pulse.now }
    await this.#inTurn(async () => {
      local.commit(ledger.at(head.event.id))
      for (const see of this.#early.splice(0)) await this.#layOnTop(local, see)
      this.whole = { ...mark, head, local }
      this.#isStale = this.#isCurrent = false
      this.unstoredSince = undefined
      await ledger.change({ computers: head.computers })
    })
    const texts = pages.map((page = []) => JSON.stringify(page))
    if (!(await this.#store(() => parts.storage.replaceCopy({ ...mark, head, pages: texts }))))
      this.unstoredSince = parts.clock()
    this.#draft = undefined
  }

  async #follow(whole: Whole): Promise<CopyChanges['state']> {
    const { parts, ledger, isInContact } = this.#needs
    const [from, contained, askedAt] = [whole.cursor, ledger.contained(isInContact()), parts.clock()]
    const wait = this.#isCurrent ? WAIT_SECONDS : 0
    const changes = await parts.send(
      'GET /v1/locks/:id/copy/changes',
      { id: this.lockId, query: { cursor: from, wait } },
      !this.#isCurrent && isInContact() ? LOAD_TIMEOUT_MS : PROBE_TIMEOUT_MS,
    )
    if (changes.state !== 'ok') return changes.state
    const { cursor, head, pulse, rows, gone, more } = changes
    await ledger.hearTime(pulse.now, askedAt, parts.clock())
    if (whole !== this.whole) return 'ok'
    this.#isCurrent = !more
    const mark = { cursor, pulse, listAt: more ? whole.listAt : pulse.now }
    await this.#inTurn(async () => {
      if (head) whole.local.load(head)
      whole.local.apply(rows, gone, pulse)
      if (!more) whole.local.forget(contained.map(({ deed }) => deed.id))
      Object.assign(whole, mark, head && { head })
      if (head) await ledger.change({ computers: head.computers })
    })
    parts.onChange()
    const isStored = await this.#store(() => parts.storage.advanceCopy(from, { ...mark, head, rows, gone }))
    if (!more && !this.#isStopped) await ledger.drop(contained)
    return isStored ? 'ok' : 'stale'
  }

  /** A stored copy that cannot be kept current is deleted, since no erasure would reach it. False if so. */
  async #store(write: () => Promise<void>): Promise<boolean> {
    if (this.#isStopped || !this.whole || this.unstoredSince !== undefined) return true
    try {
      await write()
      return true
    } catch {
      await this.#inTurn(() => this.#needs.parts.storage.wipeCopy().catch(() => undefined))
      return false
    }
  }

  #inTurn(work: () => Promise<void>): Promise<void> {
    return this.#needs.turns.take(() => (this.#isStopped ? undefined : work()))
  }

  async #wipe(): Promise<void> {
    const { parts, ledger } = this.#needs
    this.whole = this.unstoredSince = undefined
    this.#early = []
    await parts.storage.wipeCopy().catch(() => undefined)
    await ledger.drop(ledger.settled)
  }
}
