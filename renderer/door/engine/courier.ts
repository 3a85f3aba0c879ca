import { SECOND } from '../../../shared/base/clock.ts'
import { type Enrolment, type HandIn, MAX_DEEDS, type Receipt } from '../../../shared/phone/deeds.ts'
import { ApiError, isPassing } from '../../ui/api.ts'
import type { Ledger } from './ledger.ts'
import type { Parts } from './parts.ts'
import type { StoredDeed } from './storage.ts'
import { Loop } from './timing.ts'

const REPORT_EVERY_MS = 10 * SECOND
const RETRY_MS = SECOND
const TIMEOUT_MS = 4 * SECOND
/** Signatures are long, and the server limits the values in one body. */
const BATCH_LETTERS = 50_000

interface Needs {
  parts: Parts
  ledger: Ledger
  report(): Pick<HandIn, 'lockId' | 'listAt'>
  isInContact(): boolean
  /** Whether the phone's own computer has answered. */
  onContact(isInContact: boolean): void
}

/** The oldest deeds of one session. */
function batchOf(unsent: StoredDeed[]): StoredDeed[] {
  const batch: StoredDeed[] = []
  let letters = 0
  for (const kept of unsent.slice(0, MAX_DEEDS)) {
    letters += JSON.stringify(kept.deed).length
    if (batch[0] && (letters > BATCH_LETTERS || kept.by?.phoneId !== batch[0].by?.phoneId)) break
    batch.push(kept)
  }
  return batch
}

/** Hands deeds in, at the phone's own computer or else at another, and reports that the phone is there. */
export class Courier {
  readonly loop = new Loop(() => this.#round())
  readonly #needs: Needs
  /** The own computer has answered and not taken them. They are offered again, and hold up nothing meanwhile. */
  #declined = new Set<StoredDeed>()
  #offerAgainAt = 0
  #detours = 0

  constructor(needs: Needs) {
    this.#needs = needs
  }

  /** While the server lacks a deed, it would let that guest in again. */
  get owes(): boolean {
    return this.#needs.ledger.unsent.some((kept) => !this.#declined.has(kept))
  }

  offerAgain(): void {
    this.#declined.clear()
    this.loop.wake()
  }

  async #round(): Promise<number> {
    const { parts, ledger, isInContact } = this.#needs
    let batch = batchOf(ledger.unsent.filter((kept) => !this.#declined.has(kept)))
    if (batch.length === 0 && parts.clock() >= this.#offerAgainAt) {
      // They go to the back, so that each session's deeds get their turn.
      this.#declined = new Set([...this.#declined].filter(({ state }) => state === 'unsent'))
      batch = batchOf([...this.#declined])
      for (const kept of batch) if (this.#declined.delete(kept)) this.#declined.add(kept)
      this.#offerAgainAt = parts.clock() + REPORT_EVERY_MS
    }
    const by = batch[0]?.by ?? ledger.standing.enrolment
    if (!by) return REPORT_EVERY_MS
    const isHeard = await this.#atOwn(by, batch)
    const rest = batch.filter(({ state }) => state === 'unsent')
    const isTaken = (!isHeard || rest.length > 0) && (await this.#elsewhere(by, rest))
    parts.onChange()
    if ((isHeard || isTaken) && this.owes) return 0
    return isInContact() ? REPORT_EVERY_MS : RETRY_MS
  }

  async #atOwn(by: Enrolment, batch: StoredDeed[]): Promise<boolean> {
    const { parts, ledger, onContact } = this.#needs
    try {
      const askedAt = parts.clock()
      const receipt = await this.#send(by, batch).catch((error: unknown) => this.#inherit(by, batch, error))
      await ledger.hearTime(receipt.now, askedAt, parts.clock())
      await this.#take(receipt, by, batch, 'entered')
    } catch (error) {
      if (isPassing(error) || (error instanceof ApiError && error.status === 429)) {
        onContact(false)
        return false
      }
    }
    for (const kept of batch) if (kept.state === 'unsent') this.#declined.add(kept)
    onContact(true)
    return true
  }

  /** A restore can forget an enrolment. Its deeds then go with the present one, and wait for an admin. */
  #inherit(by: Enrolment, batch: StoredDeed[], error: unknown): Promise<Receipt> {
    const heir = this.#needs.ledger.standing.enrolment
    const isUnknown = error instanceof ApiError && error.status === 401
    if (!isUnknown || !heir || heir.secret === by.secret) throw error
    return this.#send(by, batch, undefined, { ...heir, inherited: true })
  }

  /** Tries one computer a round, and stays with one that answers. */
  async #elsewhere(by: Enrolment, batch: StoredDeed[]): Promise<boolean> {
    const { computers } = this.#needs.ledger.standing
    const address = computers[this.#detours % computers.length]
    if (!address) return false
    const receipt = await this.#send(by, batch, address).catch(() => undefined)
    if (receipt) await this.#take(receipt, by, batch, 'elsewhere')
    const isTaken = batch.some(({ state }) => state !== 'unsent')
    if (!receipt || (batch.length > 0 && !isTaken)) this.#detours++
    return isTaken
  }

  #send(
    by: Enrolment,
    batch: StoredDeed[],
    address?: string,
    sender: Enrolment & Pick<HandIn, 'inherited'> = by,
  ): Promise<Receipt> {
    const { parts, ledger, report } = this.#needs
    const holds = ledger.unsent.filter((kept) => kept.by?.phoneId === by.phoneId).length - batch.length
    const deeds = batch.map(({ deed }) => deed)
    return parts.handIn({ ...sender, ...report(), sentAt: ledger.now(), deeds, holds }, TIMEOUT_MS, address)
  }

  async #take(
    { settled, wipe }: Receipt,
    by: Enrolment,
    batch: StoredDeed[],
    state: 'entered' | 'elsewhere',
  ): Promise<void> {
    const { parts, ledger, report } = this.#needs
    const taken = batch.filter(({ deed }) => settled.includes(deed.id))
    await ledger.settle(taken, state)
    if (!report().lockId) await ledger.drop(taken)
    if (wipe && by.phoneId === ledger.standing.enrolment?.phoneId) parts.onSignedOut()
  }
}
