import type { Answers } from '../../../shared/door/steps.ts'
import type { Verdict } from '../../../shared/door/verdict.ts'
import { ApiError } from '../api.ts'
import { staff } from '../session.svelte.ts'
import { Scans } from '../verdicts/scans.ts'
import { MINUTES_TO_ANSWER } from './limits.ts'

export interface WaitingGuest {
  /** The same for each scan of one guest at one door. */
  key: string
  verdict: Verdict
  /** Gets the door's verdict once no step is open. */
  ondecided: (verdict: Verdict) => unknown
}

const keyOf = ({ id, lockId, pass }: Verdict): string => `${lockId} ${pass?.id ?? id}`

/**
 * The guests whose steps staff at this screen have yet to answer. A later one waits behind the first, so that a tap
 * never lands on a guest who has just scanned.
 */
class WaitingGuests {
  #all = $state.raw<WaitingGuest[]>([])
  readonly #scans = new Scans()
  /** One verdict can come both as an answer and over the socket. */
  readonly #goneOn = new WeakSet<WaitingGuest>()

  get all(): WaitingGuest[] {
    return this.#all
  }

  /** Asks the verdict's open steps first, if it has any. */
  async settle(verdict: Verdict, ondecided: WaitingGuest['ondecided']): Promise<void> {
    if (verdict.reason === 'step_needed' && !verdict.look)
      return this.#add({ key: keyOf(verdict), verdict, ondecided })
    if (!verdict.look) this.#remove(keyOf(verdict))
    await ondecided(verdict)
  }

  /** Takes over a guest who was asked at another screen or a scanner. The door says what is still open. */
  async takeOver(verdict: Verdict, ondecided: WaitingGuest['ondecided']): Promise<void> {
    await this.settle(await this.#send(verdict, {}), ondecided)
  }

  async answer(guest: WaitingGuest, answers: Answers): Promise<void> {
    await this.goOn(guest, await this.#send(guest.verdict, answers))
  }

  /** Takes the verdict that an answer got, from staff or from the guest's wallet. */
  async goOn(guest: WaitingGuest, next: Verdict): Promise<void> {
    const { key, ondecided } = guest
    if (this.#goneOn.has(guest)) return
    this.#goneOn.add(guest)
    if (next.reason !== 'step_needed' || keyOf(next) !== key) this.#remove(key)
    await this.settle(next, ondecided)
  }

  /** Takes any verdict of the event, since another screen may have let a waiting guest in. */
  hear(verdict: Verdict): void {
    const { decision, direction, look, continues } = verdict
    if (decision !== 'admit' || direction !== 'in' || look) return
    const [first] = this.#all
    // Staff who show a guest the code for their ID must see what came of it.
    if (first?.verdict.takesId && first.verdict.id === continues) void this.goOn(first, verdict)
    this.drop((guest) => guest.key === keyOf(verdict) || guest.verdict.id === continues)
  }

  drop(isGone: (guest: WaitingGuest) => boolean): void {
    if (this.#all.some(isGone)) this.#all = this.#all.filter((guest) => !isGone(guest))
  }

  #remove(key: string): void {
    this.drop((guest) => guest.key === key)
  }

  #add(guest: WaitingGuest): void {
    const place = this.#all.findIndex(({ key }) => key === guest.key)
    this.#all = place < 0 ? [...this.#all, guest] : this.#all.with(place, guest)
    setTimeout(() => this.drop((other) => other === guest), MINUTES_TO_ANSWER * 60_000)
  }

  async #send(verdict: Verdict, answers: Answers): Promise<Verdict> {
    const { pass, lockId, direction, overrode, remark } = verdict
    try {
      return await this.#scans.answer(staff, verdict, answers)
    } catch (error) {
      // Only the computer that asked knows the verdict, and not for long.
      if (!pass || !(error instanceof ApiError && error.status === 404)) throw error
      return this.#scans.checkIn(staff, lockId, {
        passId: pass.id,
        direction,
        answers,
        override: overrode && remark,
      })
    }
  }
}

export const waitingGuests = new WaitingGuests()
