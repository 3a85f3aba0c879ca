import type { DoorMessage, VerdictMessage } from '../../shared/door/live.ts'
import type { Direction } from '../../shared/door/verdict.ts'
import type { SyncStatus } from '../../shared/fleet/fleet.ts'
import { offersSelfCheckIn } from '../../shared/self-check-in/offer.ts'
import type { SelfCheckInSettings } from '../../shared/self-check-in/self-check-in.ts'
import { sharesNonce } from '../../shared/verifier/vp-links.ts'
import { ApiError } from '../ui/api.ts'
import { keepLive } from '../ui/live-socket.ts'
import { printBadgeOnAdmission } from '../ui/print/badges.ts'
import { Resource } from '../ui/resource.svelte.ts'
import { receiveScans } from '../ui/scanner/reads.ts'
import { kiosk } from '../ui/session.svelte.ts'
import type { Board } from '../ui/verdicts/board.svelte.ts'
import { Scans } from '../ui/verdicts/scans.ts'
import { THIS_SCREEN } from '../ui/verdicts/this-screen.ts'
import { guest } from './guest.svelte.ts'
import { type Place, readPlace } from './place.ts'
import { Rotation } from './rotation.svelte.ts'

const REACHABILITY_EVERY_MS = 30_000
const CHALLENGE_TIMEOUT_MS = 5000

interface Setting {
  place: Place
  direction: Direction
  board: Board
  /** Events or doors have changed, so this screen may belong at another door. */
  onchanged(): void
}

const token = (): string => kiosk.current?.token ?? ''

/** One door at work: its connection, its QR code and its scanner. */
export class KioskDoor {
  service = $state<'connecting' | 'up' | 'down'>('connecting')
  rotation = $state.raw<Rotation>()
  clockSetBackMs = $state<number>()
  listsStaleAt = $state<string>()
  standing = $state<SyncStatus>()
  readonly reachability = new Resource(() => kiosk.call('GET /v1/venue/reachability'))
  readonly #setting: Setting
  readonly #latest = new Resource(() => this.#readPlace())
  readonly #selfCheckIn = new Resource(() =>
    kiosk.call('GET /v1/events/:id/self-check-in', { id: this.#setting.place.event.id }),
  )
  readonly #scans = new Scans()
  /** The door whose QR code is shown in place of this one's. */
  #lentTo: string | undefined
  #stopRotation: (() => void) | undefined
  #stopped = false

  constructor(setting: Setting) {
    this.#setting = setting
  }

  get place(): Place {
    return this.#latest.value ?? this.#setting.place
  }

  /** Set while guests may check in by name at this screen. */
  get selfCheckIn(): SelfCheckInSettings | undefined {
    const settings = this.#selfCheckIn.value
    const isWayIn = this.#setting.direction === 'in' && this.service !== 'down'
    return settings && isWayIn && offersSelfCheckIn(settings, this.place) ? settings : undefined
  }

  /** Throws where no verdict came. */
  async checkInByName(name: string, proof: string): Promise<void> {
    const verdict = await this.#scans.selfCheckIn(kiosk, this.place.door.id, { name, proof })
    guest.isTyping = false
    this.#setting.board.nextTurn()(verdict)
    printBadgeOnAdmission(verdict)
  }

  /** Returns a function that stops. */
  start(): () => void {
    const { place, direction, board } = this.#setting
    const lockId = place.door.id
    void this.#selfCheckIn.refresh()
    const stops = [
      receiveScans(async (read) => {
        // Whoever was typing has found their ticket, or has gone.
        guest.isTyping = false
        const verdict = await this.#scans.decide(kiosk, { lockId, direction }, read, board.nextTurn())
        if (verdict) printBadgeOnAdmission(verdict)
      }),
      this.reachability.poll(REACHABILITY_EVERY_MS),
      keepLive(
        'GET /v1/locks/:id/live',
        { id: lockId },
        {
          token,
          onUp: () => void (this.service === 'connecting' ? this.#rotate() : this.#renew()),
          onMessage: (message) => this.#receive(message),
          onDown: () => this.#lose(),
        },
      ),
    ]
    return () => {
      this.#stopped = true
      this.#stopRotation?.()
      for (const stop of stops) stop()
    }
  }

  /** Shows another door's QR code, and the verdicts of those who answer it. Returns a function that stops. */
  lendCodeTo(lockId: string): () => void {
    this.#lentTo = lockId
    this.#replaceCode()
    const close = keepLive(
      'GET /v1/locks/:id/live',
      { id: lockId },
      {
        token,
        onMessage: (message) => message.type === 'verdict' && this.#show(message),
      },
    )
    return () => {
      close()
      this.#lentTo = undefined
      this.#replaceCode()
    }
  }

  #receive(message: DoorMessage): void {
    if (message.type === 'verdict') this.#announce(message)
    else if (message.type === 'changed') void this.#renew()
    else if (message.type === 'state') {
      this.service = message.inService ? 'up' : 'down'
      this.clockSetBackMs = message.clockSetBackMs
      this.listsStaleAt = message.listsStaleAt
      this.standing = message.standing
    }
  }

  #announce(message: VerdictMessage): void {
    const { verdict } = message
    const { dialect, drafts } = this.place.door
    // A code that holds its nonce is good once for each guest, so one who is turned away needs a new one.
    if (verdict.carrier === 'wallet' && dialect !== '1.0' && sharesNonce(drafts)) this.#replaceCode()
    // This also prints for guests who checked in at the desk, because a staff phone has no printer.
    printBadgeOnAdmission(verdict)
    this.#show(message)
  }

  /** Another screen's verdict is not shown, because the guest standing here would take it for their own. */
  #show({ verdict, screen = THIS_SCREEN, scanId }: VerdictMessage): void {
    if (screen !== THIS_SCREEN || verdict.direction !== this.#setting.direction) return
    const { board } = this.#setting
    if (scanId) this.#scans.hear(scanId, verdict)
    // Steps that staff finished end that guest's prompt, and are nothing to the next guest.
    if (verdict.continues ? verdict.continues === board.current?.id : !scanId) board.show(verdict)
  }

  #lose(): void {
    this.service = 'down'
    // A restarted server may not know the last code.
    this.#stopRotation?.()
    this.rotation = undefined
    // A socket does not say why it was refused. This finds out if the session has ended or the door is gone.
    void this.#latest.refresh()
  }

  async #readPlace(): Promise<Place> {
    try {
      return await readPlace(this.#setting.place.door.id)
    } catch (error) {
      if (error instanceof ApiError && error.status === 404) this.#setting.onchanged()
      throw error
    }
  }

  #replaceCode(): void {
    if (this.rotation && !this.#stopped) this.#rotate()
  }

  async #renew(): Promise<void> {
    this.#setting.onchanged()
    void this.reachability.refresh()
    void this.#selfCheckIn.refresh()
    await this.#latest.refresh()
    if (!this.#stopped) this.#rotate()
  }

  #rotate(): void {
    this.#stopRotation?.()
    this.rotation = new Rotation(this.place.door, () =>
      kiosk.call('POST /v1/locks/:id/challenges', {
        id: this.#lentTo ?? this.place.door.id,
        body: { direction: this.#setting.direction, screen: THIS_SCREEN },
        timeoutMs: CHALLENGE_TIMEOUT_MS,
      }),
    )
    this.#stopRotation = this.rotation.start()
  }
}
