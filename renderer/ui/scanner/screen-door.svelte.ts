import { kiosk, staff, type StoredSession } from '../session.svelte.ts'
import { Board, isLook, type Outcome } from '../verdicts/board.svelte.ts'
import { Scans, unanswered } from '../verdicts/scans.ts'
import { sounds } from '../verdicts/sounds.svelte.ts'
import { assignment } from './assignment.svelte.ts'
import { chooseDoor, type EventDoor, lockInAddress } from './door-choice.ts'
import type { Read } from './reads.ts'

/** Decides the scans of a screen that shows no door: the desk, the admin pages, a login. */
class ScreenDoor {
  /** Where the outcome on the board was decided. */
  door = $state.raw<EventDoor>()
  /** Scans count nothing. It is not stored, so that no later shift inherits it. */
  lookOnly = $state(false)
  /** The desk puts its door here, so that scans go where its heading says. */
  deskDoor: EventDoor | undefined
  readonly board = new Board({
    onShow: (outcome) => sounds.play(isLook(outcome) ? 'look' : outcome.decision),
    isWatched: () => true,
  })
  readonly #scans = new Scans()

  async scan(read: Read, facesGuests: boolean): Promise<void> {
    const session = !facesGuests && staff.can('door:scan') ? staff : kiosk
    const named = facesGuests ? lockInAddress() : assignment.current.lockId
    this.board.show(await this.#decide(session, named, read))
  }

  show(outcome: Outcome, door: EventDoor): void {
    this.door = door
    this.board.show(outcome)
  }

  async #decide(session: StoredSession, named: string | null, read: Read): Promise<Outcome> {
    // Asked each time, since doors are made and assigned on these very pages.
    const door =
      session.current && (this.deskDoor ?? (await chooseDoor(session, named).catch(() => undefined)))
    this.door = typeof door === 'object' ? door : undefined
    if (!session.current) return unanswered('signed_out')
    if (!this.door) return unanswered(door ? 'no_door' : undefined)
    return this.#scans.decide(session, this.door.lock.id, read, assignment.direction, this.lookOnly)
  }
}

export const screenDoor = new ScreenDoor()
