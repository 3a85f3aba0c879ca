import type { Standing } from '../../shared/fleet.ts'
import type { Challenge } from '../../shared/locks.ts'
import type { LockMessage } from '../../shared/sockets.ts'
import type { Reachability } from '../../shared/venue.ts'
import type { Verdict } from '../../shared/verdict.ts'
import { sharesNonce } from '../../shared/vp-links.ts'
import { keepLive } from '../ui/live-socket.ts'
import { printBadgeOnAdmission } from '../ui/print/badges.ts'
import { Resource } from '../ui/resource.svelte.ts'
import { assignment } from '../ui/scanner/assignment.svelte.ts'
import { receiveScans } from '../ui/scanner/reads.ts'
import { kiosk } from '../ui/session.svelte.ts'
import type { Board } from '../ui/verdicts/board.svelte.ts'
import { type Place, readPlace } from './place.ts'
import { Rotation } from './rotation.svelte.ts'
import { Scans } from '../ui/verdicts/scans.ts'

const REACHABILITY_EVERY_MS = 30_000
const CHALLENGE_TIMEOUT_MS = 5000

/** One door at work: its connection, its QR code and its scanner. */
export class Door {
  service = $state<'connecting' | 'up' | 'down'>('connecting')
  rotation = $state.raw<Rotation>()
  clockSetBackMs = $state<number>()
  listsStaleAt = $state<string>()
  standing = $state<Standing>()
  readonly reachability = new Resource(() => kiosk.get<Reachability>('/v1/venue/reachability'))
  readonly #first: Place
  readonly #latest: Resource<Place>
  readonly #path: string
  readonly #board: Board
  #stopRotation: (() => void) | undefined
  #stopped = false

  constructor(place: Place, board: Board) {
    this.#first = place
    this.#latest = new Resource(() => readPlace(place.lock.id))
    this.#path = `/v1/locks/${place.lock.id}`
    this.#board = board
  }

  get place(): Place {
    return this.#latest.value ?? this.#first
  }

  /** Returns a function that stops. */
  start(): () => void {
    const scans = new Scans()
    const stops = [
      receiveScans(async (read) => {
        this.#board.show(await scans.decide(kiosk, this.place.lock.id, read, assignment.direction))
      }),
      this.reachability.poll(REACHABILITY_EVERY_MS),
      keepLive<LockMessage>(`${this.#path}/live`, {
        token: () => kiosk.current?.token ?? '',
        onUp: () => void (this.service === 'connecting' ? this.#rotate() : this.#renew()),
        onMessage: (message) => this.#receive(message),
        onDown: () => this.#lose(),
      }),
    ]
    return () => {
      this.#stopped = true
      this.#stopRotation?.()
      for (const stop of stops) stop()
    }
  }

  /** A code is made for one direction, so it must go when the screen turns from entrance to exit. */
  replaceCode(): void {
    if (this.rotation) this.#rotate()
  }

  #receive(message: LockMessage): void {
    if (message.type === 'verdict') this.#announce(message.verdict)
    else if (message.type === 'changed') void this.#renew()
    else if (message.type === 'state') {
      this.service = message.inService ? 'up' : 'down'
      this.clockSetBackMs = message.clockSetBackMs
      this.listsStaleAt = message.listsStaleAt
      this.standing = message.standing
    }
  }

  #announce(verdict: Verdict): void {
    const { dialect, drafts } = this.place.lock
    // A code that holds its nonce is good once for each guest, so one who is turned away needs a new one.
    if (verdict.carrier === 'wallet' && dialect !== '1.0' && sharesNonce(drafts)) this.replaceCode()
    // An exit may share its door with an entrance, whose guests are not its own.
    if (assignment.direction === 'out' && verdict.direction === 'in') return
    // The next in the queue would take the desk's verdict for their own.
    if (verdict.carrier === 'desk') printBadgeOnAdmission(verdict)
    else this.#board.show(verdict)
  }

  #lose(): void {
    this.service = 'down'
    // A restarted server may not know the last code.
    this.#stopRotation?.()
    this.rotation = undefined
    // A socket does not say why it was refused. If the session has ended, this brings up the login.
    kiosk.get('/v1/me').catch(() => undefined)
  }

  async #renew(): Promise<void> {
    void this.reachability.refresh()
    await this.#latest.refresh()
    if (!this.#stopped) this.#rotate()
  }

  #rotate(): void {
    this.#stopRotation?.()
    this.rotation = new Rotation(this.place.lock, () =>
      kiosk.post<Challenge>(
        `${this.#path}/challenges`,
        { direction: assignment.direction },
        CHALLENGE_TIMEOUT_MS,
      ),
    )
    this.#stopRotation = this.rotation.start()
  }
}
