import { kiosk, staff, type StoredSession } from '../session.svelte.ts'
import { Board, type Outcome } from '../verdicts/board.svelte.ts'
import { Scans, unanswered } from '../verdicts/scans.ts'
import { sounds } from '../verdicts/sounds.svelte.ts'
import { assignment } from './assignment.svelte.ts'
import { chooseDoor, type EventDoor, lockInAddress } from './door-choice.ts'
import type { Read } from './reads.ts'

/** Decides the scans of a screen that shows no door: the desk, the admin pages, a login. */
export class ScreenDoor {
  /** Where the last scan was decided. */
  door = $state.raw<EventDoor>()
  readonly board = new Board({ onShow: ({ decision }) => sounds.play(decision), isWatched: () => true })
  readonly #scans = new Scans()
  readonly #facesGuests: boolean

  constructor(facesGuests: boolean) {
    this.#facesGuests = facesGuests
  }

  async scan(read: Read): Promise<void> {
    const session = !this.#facesGuests && staff.can('door:scan') ? staff : kiosk
    this.board.show(await this.#decide(session, read))
  }

  async #decide(session: StoredSession, read: Read): Promise<Outcome> {
    const named = this.#facesGuests ? lockInAddress() : assignment.current.lockId
    // Asked each time, since doors are made and assigned on these very pages.
    const door = session.current && (await chooseDoor(session, named).catch(() => undefined))
    this.door = typeof door === 'object' ? door : undefined
    if (!session.current) return unanswered('signed_out')
    if (!this.door) return unanswered(door ? 'no_door' : undefined)
    return this.#scans.decide(session, this.door.lock.id, read, assignment.direction)
  }
}
