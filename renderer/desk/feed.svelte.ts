import type { DoorMessage } from '../../shared/door/live.ts'
import type { Verdict } from '../../shared/door/verdict.ts'
import type { SyncStatus } from '../../shared/fleet/fleet.ts'
import { clicker } from '../ui/count/clicker.svelte.ts'
import { keepLive } from '../ui/live-socket.ts'
import { staff } from '../ui/session.svelte.ts'
import { waitingGuests } from '../ui/steps/waiting-guests.svelte.ts'
import { sounds } from '../ui/verdicts/sounds.svelte.ts'
import { isNotedArrival, newestFirst, newestOfEachSubject, openDenials } from './attention.ts'
import { isErased } from '../ui/check-in/erased.ts'
import type { Place } from './place.ts'

const DISMISSED_KEY = 'gatehouse.desk.dismissed'
const KEPT = 500
const BACKLOG_PER_DOOR = 200
/** Read again when other kiosks' changes have arrived, which in a rush is all the time. */
const LATEST_PER_DOOR = 20
/** A guest who came while this screen was away is news for this long. */
const NEWS_MS = 30 * 60_000

/** What the event's doors need staff for: denials, and arrivals of guests with a note. */
export class Feed {
  connection = $state<'connecting' | 'up' | 'lost' | 'out_of_service'>('connecting')
  clockSetBackMs = $state<number>()
  listsStaleAt = $state<string>()
  standing = $state<SyncStatus>()
  #isFollowing = false
  #isBehind = false
  #recent = $state.raw<Verdict[]>([])
  #noted = $state.raw<Verdict[]>([])
  #dismissed = $state.raw(localStorage.getItem(DISMISSED_KEY)?.split(' ') ?? [])
  readonly denials = $derived(openDenials(this.#recent).filter(({ id }) => !this.#dismissed.includes(id)))
  readonly arrivals = $derived(this.#noted.filter(({ id }) => !this.#dismissed.includes(id)))
  /** Let in although their credential's status was unknown. */
  readonly flagged = $derived(
    this.#recent.filter(
      ({ id, flag, look, undone }) => flag && !look && !undone && !this.#dismissed.includes(id),
    ),
  )
  readonly #place: Place
  readonly #onActivity: () => void

  constructor(place: Place, onActivity: () => void) {
    this.#place = place
    this.#onActivity = onActivity
  }

  /** Returns a function that stops. */
  start(): () => void {
    return keepLive(
      'GET /v1/events/:id/live',
      { id: this.#place.door.eventId },
      {
        token: () => staff.current?.token ?? '',
        onUp: () => void this.#catchUp(),
        onMessage: (message) => this.#receive(message),
        onDown: () => {
          this.connection = 'lost'
          // A socket does not say why it was refused. If the session has ended, this brings up the login.
          staff.call('GET /v1/me').catch(() => undefined)
        },
      },
    )
  }

  dismiss(...verdicts: Verdict[]): void {
    this.#dismissed = [...verdicts.map(({ id }) => id), ...this.#dismissed].slice(0, KEPT)
    localStorage.setItem(DISMISSED_KEY, this.#dismissed.join(' '))
  }

  /** Call after erasing a guest. */
  forget(passId: string): void {
    this.#recent = this.#recent.filter(({ pass }) => pass?.id !== passId)
    this.#noted = this.#noted.filter(({ pass }) => pass?.id !== passId)
  }

  async acceptClock(): Promise<void> {
    await staff.call('DELETE /v1/clock-warning')
    this.clockSetBackMs = undefined
  }

  #receive(message: DoorMessage): void {
    if (message.type === 'verdict') waitingGuests.hear(message.verdict)
    if (message.type === 'verdict') this.#add([message.verdict], isNotedArrival)
    else if (message.type === 'changed') void this.#catchUp()
    else if (message.type === 'merged') void this.#followOthers()
    else {
      this.connection = message.inService ? 'up' : 'out_of_service'
      this.clockSetBackMs = message.clockSetBackMs
      this.listsStaleAt = message.listsStaleAt
      this.standing = message.standing
      clicker.hear(this.#place.door.eventId, message)
    }
  }

  /** Reads the logs again after a lost connection or an edit. An erasure is announced as an edit. */
  async #catchUp(): Promise<void> {
    if (this.connection !== 'connecting') this.#place.reload()
    const held = [...this.#recent, ...this.#noted]
    if (!(await this.#read(BACKLOG_PER_DOOR))) return
    // Verdicts too old to be read again may name a guest who has been erased since. So those not on screen are
    // dropped, except entries and exits, which keep a denial closed and are never shown.
    const shown = [...this.denials, ...this.flagged, ...this.arrivals]
    const isWanted = (verdict: Verdict): boolean => !held.includes(verdict) || shown.includes(verdict)
    this.#recent = this.#recent.filter((verdict) => isWanted(verdict) || verdict.decision === 'admit')
    this.#noted = this.#noted.filter(isWanted)
    const named = shown.flatMap((verdict) =>
      held.includes(verdict) && verdict.pass?.name ? verdict.pass.id : [],
    )
    for (const passId of named) if (await isErased(passId)) this.forget(passId)
  }

  async #followOthers(): Promise<void> {
    this.#isBehind = true
    if (this.#isFollowing) return
    this.#isFollowing = true
    while (this.#isBehind) {
      this.#isBehind = false
      await this.#read(LATEST_PER_DOOR)
    }
    this.#isFollowing = false
  }

  /** False if a door's log could not be read. */
  async #read(perDoor: number): Promise<boolean> {
    const logs = await Promise.allSettled(
      this.#place.doors.map(({ id }) =>
        staff.call('GET /v1/locks/:id/verdicts', { id, query: { limit: perDoor } }),
      ),
    )
    this.#add(
      logs.flatMap((log) => (log.status === 'fulfilled' ? log.value.items : [])),
      (verdict) => isNotedArrival(verdict) && Date.now() - Date.parse(verdict.at) < NEWS_MS,
    )
    return logs.every(({ status }) => status === 'fulfilled')
  }

  #add(verdicts: Verdict[], alerts: (verdict: Verdict) => boolean): void {
    const before = this.arrivals.map(({ id }) => id)
    this.#recent = newestFirst([...this.#recent, ...verdicts]).slice(0, KEPT)
    this.#noted = newestOfEachSubject(newestFirst([...this.#noted, ...verdicts.filter(alerts)]))
    if (this.arrivals.some(({ id }) => !before.includes(id))) sounds.play('note')
    this.#onActivity()
  }
}
