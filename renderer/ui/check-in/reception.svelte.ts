import type { CheckIn, DeskGuest } from '../../../shared/door/desk.ts'
import type { Direction, Verdict } from '../../../shared/door/verdict.ts'
import type { DoorOfEvent } from '../doors.ts'
import { staff } from '../session.svelte.ts'
import { waitingGuests } from '../steps/waiting-guests.svelte.ts'
import { toneOf } from '../verdicts/board.svelte.ts'
import { Scans } from '../verdicts/scans.ts'
import { sounds } from '../verdicts/sounds.svelte.ts'
import { Taps } from './taps.svelte.ts'

/** Checking guests in by name. The desk and a door's phone do it alike, and each shows the verdicts in its own way. */
export abstract class Reception {
  /** The denial for which a reason is being asked. */
  overriding = $state.raw<Verdict>()
  readonly taps = new Taps()
  protected readonly scans = new Scans()

  abstract get door(): DoorOfEvent
  abstract asksCredential(lockId: string): boolean
  abstract refresh(): Promise<void>
  /** Opens the guest with this denial on their card. */
  abstract showDenial(passId: string, denial: Verdict): void
  /** Gives what shows this guest's verdict, once no step is open. */
  protected abstract teller(passId: string | undefined): (verdict: Verdict) => Promise<void>
  /** `isLate` if it came after steps, when the rest of the party was through. */
  protected abstract onPartyVerdict(verdict: Verdict, isLate: boolean): void
  protected abstract onUndone(passId: string, verdictId: string): Promise<void>

  isSeasonPass({ eventId }: DeskGuest): boolean {
    return !!this.door.event.alsoAdmits?.includes(eventId)
  }

  /** At an inner door, a guest who is inside the event has yet to come in. */
  likelyDirection({ inside }: DeskGuest): Direction {
    return inside && !this.door.rules.area ? 'out' : 'in'
  }

  async checkIn(checkIn: CheckIn, lockId = this.door.id): Promise<void> {
    const tell = this.teller(checkIn.passId)
    const verdict = await this.scans.checkIn(staff, lockId, checkIn)
    if (verdict.reason === 'step_needed' && !verdict.look) sounds.play('wait')
    await waitingGuests.settle(verdict, tell)
  }

  async idSeen(): Promise<void> {
    await waitingGuests.settle(await this.scans.idSeen(staff, this.door.id), this.teller(undefined))
  }

  /** Goes on with a guest who was left with open steps, at any screen or scanner. */
  async finishSteps(verdict: Verdict): Promise<void> {
    await waitingGuests.takeOver(verdict, this.teller(verdict.pass?.id))
  }

  /** The door decides on each guest, so some may be denied. One with steps to answer gets a second verdict later. */
  async checkInParty(passIds: string[], onverdict: (verdict: Verdict) => void): Promise<void> {
    const { items } = await this.scans.checkInParty(staff, this.door.id, passIds)
    const tones = items.map(toneOf)
    sounds.play(tones.includes('deny') ? 'deny' : tones.includes('wait') ? 'wait' : 'admit')
    for (const first of items) {
      onverdict(first)
      await waitingGuests.settle(first, (verdict) => {
        this.taps.add(verdict, false)
        this.onPartyVerdict(verdict, verdict !== first)
        if (verdict === first) return
        onverdict(verdict)
        sounds.play(toneOf(verdict))
      })
    }
    await this.refresh()
  }

  async undo(passId: string, verdictId: string): Promise<void> {
    const route = staff.can('door:correct') ? 'POST /v1/passes/:id/undo' : 'POST /v1/passes/:id/undo-own'
    await staff.call(route, { id: passId, body: { verdictId } })
    if (this.taps.of(passId)?.verdict.id === verdictId) this.taps.forget(passId)
    await this.onUndone(passId, verdictId)
  }
}
