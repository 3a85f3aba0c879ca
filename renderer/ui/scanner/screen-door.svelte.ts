import type { ListedDoor } from '../doors.ts'
import { printBadgeOnAdmission } from '../print/badges.ts'
import { kiosk, staff, type StoredSession } from '../session.svelte.ts'
import { waitingGuests } from '../steps/waiting-guests.svelte.ts'
import { Board, isLook, type Obstacle, type Outcome, toneOf } from '../verdicts/board.svelte.ts'
import { Scans, unanswered } from '../verdicts/scans.ts'
import { sounds } from '../verdicts/sounds.svelte.ts'
import { assignment } from './assignment.svelte.ts'
import { chooseDoor, kioskDoorId } from './door-choice.ts'
import type { Read } from './reads.ts'

/** Decides the scans of a screen that shows no door: the desk, the admin pages, a login. */
class ScreenDoor {
  /** Where the outcome on the board was decided. */
  door = $state.raw<ListedDoor>()
  /** Scans count nothing. It is not stored, so that no later shift inherits it. */
  lookOnly = $state(false)
  /** The desk puts its door here, so that scans go where its heading says. */
  deskDoor: ListedDoor | undefined
  readonly board = new Board({
    onShow: (outcome) => sounds.play(isLook(outcome) ? 'look' : toneOf(outcome)),
    isWatched: () => true,
  })
  readonly #scans = new Scans()

  async scan(read: Read, facesGuests: boolean): Promise<void> {
    const turn = this.board.nextTurn()
    const session = !facesGuests && staff.can('door:scan') ? staff : kiosk
    const door = await this.#findDoor(session, facesGuests)
    this.door = typeof door === 'object' ? door : undefined
    if (typeof door !== 'object') return void turn(unanswered(door))
    const direction = facesGuests ? assignment.kioskDirection : assignment.direction
    const place = { lockId: door.id, direction, look: this.lookOnly }
    const verdict = await this.#scans.decide(session, place, read, turn)
    if (!verdict) return
    if (session !== staff) return printBadgeOnAdmission(verdict)
    await waitingGuests.settle(verdict, (decided) => {
      if (decided !== verdict) this.show(decided, door)
      printBadgeOnAdmission(decided)
    })
  }

  show(outcome: Outcome, door: ListedDoor): void {
    this.door = door
    this.board.show(outcome)
  }

  /** The doors are read for each scan, because these very pages can change them. Undefined if the server is away. */
  async #findDoor(session: StoredSession, facesGuests: boolean): Promise<ListedDoor | Obstacle | undefined> {
    const named = facesGuests ? kioskDoorId() : assignment.current.lockId
    const door =
      session.current && (this.deskDoor ?? (await chooseDoor(session, named).catch(() => undefined)))
    if (!session.current) return 'signed_out'
    if (typeof door !== 'string') return door
    return facesGuests ? 'no_kiosk_door' : 'no_door'
  }
}

export const screenDoor = new ScreenDoor()
