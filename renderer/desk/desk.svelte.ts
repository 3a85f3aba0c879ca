import type { Verdict } from '../../shared/door/verdict.ts'
import type { NewPass, PassStatus } from '../../shared/passes/passes.ts'
import { WatchedAnomalies } from '../ui/anomalies/watched-anomalies.svelte.ts'
import { isErased } from '../ui/check-in/erased.ts'
import { Reception } from '../ui/check-in/reception.svelte.ts'
import { GuestSearch } from '../ui/check-in/search.svelte.ts'
import { errorText } from '../ui/errors.ts'
import { printBadgeOnAdmission } from '../ui/print/badges.ts'
import type { ListedDoor } from '../ui/doors.ts'
import { screenDoor } from '../ui/scanner/screen-door.svelte.ts'
import { staff } from '../ui/session.svelte.ts'
import { waitingGuests } from '../ui/steps/waiting-guests.svelte.ts'
import { toneOf } from '../ui/verdicts/board.svelte.ts'
import { sounds } from '../ui/verdicts/sounds.svelte.ts'
import { Feed } from './feed.svelte.ts'
import { OpenGuest } from './open-guest.svelte.ts'
import type { Place } from './place.ts'

const REFRESH_MS = 10_000
/** A busy door's verdicts are gathered into one refresh. */
const GATHER_MS = 400

/** One event's desk: the search, the open card, and what staff do to a guest. */
export class Desk extends Reception {
  open = $state.raw<OpenGuest>()
  /** The guest who last came in by this screen, if there are fields or a party to show. */
  last = $state.raw<OpenGuest>()
  /** What was typed, while the form for a walk-in is shown. */
  walkIn = $state<string>()
  /** A narrow screen has room for the list or the card. */
  listInFront = $state(true)
  /** A failure whose form has closed already. */
  error = $state<string>()
  readonly place: Place
  readonly search: GuestSearch
  readonly feed: Feed
  readonly anomalies: WatchedAnomalies
  readonly eventId: string
  #gathering: ReturnType<typeof setTimeout> | undefined

  constructor(place: Place) {
    super()
    this.place = place
    this.eventId = place.door.event.id
    this.search = new GuestSearch(this.eventId)
    this.anomalies = new WatchedAnomalies({ eventId: this.eventId })
    this.feed = new Feed(place, () => this.#refreshSoon())
  }

  get door(): ListedDoor {
    return this.place.door
  }

  get timeZone(): string {
    return this.place.door.event.timeZone
  }

  /** The guests in a door's guest book come with credentials, so they have no pass to issue or hand over. */
  get hasPasses(): boolean {
    return !this.place.door.hasGuestBook
  }

  asksCredential(lockId: string): boolean {
    return !!this.#doorOf(lockId)?.credentialQuery
  }

  doorName(lockId: string): string | undefined {
    return this.#doorOf(lockId)?.name
  }

  /** Follows what doors and other desks do. Returns a function that stops. */
  start(): () => void {
    const stopFeed = this.feed.start()
    const timer = setInterval(() => void this.refresh(), REFRESH_MS)
    // This finds nobody, and has the server build its index before the first guest asks.
    staff
      .call('GET /v1/events/:id/guests', { id: this.eventId, query: { q: '-', limit: 1 } })
      .catch(() => undefined)
    void this.refresh()
    return () => {
      stopFeed()
      clearInterval(timer)
      clearTimeout(this.#gathering)
    }
  }

  async refresh(): Promise<void> {
    const before = this.search.results.value
    await Promise.all([
      this.search.results.refresh(),
      this.open?.history.refresh(),
      this.last?.history.refresh(),
    ])
    await Promise.all([
      this.search.forgetErased(before),
      this.#closeErasedOverride(),
      this.#forgetErasedTaps(),
    ])
  }

  show(passId: string): OpenGuest {
    const open = new OpenGuest(passId, this.place)
    this.#present(open, undefined)
    void open.history.refresh()
    return open
  }

  showDenial(passId: string, denial: Verdict): void {
    this.show(passId).verdict = denial
  }

  /** Call with each verdict that this screen's banner shows. */
  keepInView(verdict: Verdict): void {
    const { pass, party, direction, decision } = verdict
    const hasMore = party ?? Object.keys(pass?.fields ?? {}).length > 0
    this.last = undefined
    if (!pass || !hasMore || direction !== 'in' || decision !== 'admit' || pass.id === this.open?.id) return
    this.last = new OpenGuest(pass.id, this.place)
    this.last.verdict = verdict
  }

  startWalkIn(): void {
    this.#present(undefined, this.search.query)
  }

  close(): void {
    this.#present(undefined, undefined)
    this.search.readyForNext()
  }

  async issue(guest: NewPass, checkIn: boolean): Promise<void> {
    const pass = await staff.call('POST /v1/events/:id/passes', { id: this.eventId, body: guest })
    this.show(pass.id).handOver(pass)
    this.search.type('')
    this.search.readyForNext()
    if (!checkIn) return
    await this.checkIn({ passId: pass.id, direction: 'in' }).catch((error: unknown) => {
      this.error = errorText(error)
    })
  }

  /** Undoes the entry that a denial names. */
  async undoEarlierEntry(passId: string, { earlierEntry }: Verdict): Promise<void> {
    const { verdicts } = await staff.call('GET /v1/passes/:id/history', { id: passId })
    const entry = verdicts.find(
      ({ at, decision, direction, look }) =>
        at === earlierEntry?.at && decision === 'admit' && direction === 'in' && !look,
    )
    if (entry) await this.undo(passId, entry.id)
  }

  async setStatus(passId: string, status: PassStatus): Promise<void> {
    await staff.call('POST /v1/passes/:id/status', { id: passId, body: { status } })
    await this.changed(passId)
  }

  /** Call after changing a guest, since the door might say something else of them. */
  async changed(passId: string): Promise<void> {
    if (this.open?.id === passId) this.open.verdict = undefined
    await this.refresh()
  }

  /** After an erasure, nothing on this screen may still name the guest. */
  async forget(passId: string): Promise<void> {
    this.feed.forget(passId)
    waitingGuests.drop(({ verdict }) => verdict.pass?.id === passId)
    this.taps.forget(passId)
    this.search.type('')
    await this.refresh()
  }

  protected onPartyVerdict(verdict: Verdict, isLate: boolean): void {
    printBadgeOnAdmission(verdict)
    if (isLate) this.#refreshSoon()
  }

  protected async onUndone(passId: string, verdictId: string): Promise<void> {
    if (this.last?.id === passId) this.last = undefined
    if (screenDoor.board.current?.id === verdictId) screenDoor.board.clear()
    await this.changed(passId)
  }

  /** The verdict goes to the guest's card if that is open. Otherwise an admission gets the banner, and a denial the card. */
  protected teller(passId: string | undefined): (verdict: Verdict) => Promise<void> {
    const wasDenied = this.feed.denials.some(({ pass }) => pass?.id === passId)
    return async (verdict) => {
      this.taps.add(verdict, wasDenied)
      this.error = undefined
      if (passId && verdict.decision === 'deny' && this.open?.id !== passId) this.show(passId)
      if (this.open && this.open.id === passId) {
        this.open.verdict = verdict
        this.listInFront = false
        sounds.play(verdict.look ? 'look' : toneOf(verdict))
      } else screenDoor.show(verdict, this.#doorOf(verdict.lockId) ?? this.place.door)
      if (!verdict.look) printBadgeOnAdmission(verdict)
      await this.refresh()
      if (verdict.decision === 'admit' && !verdict.look) this.search.readyForNext()
    }
  }

  async #closeErasedOverride(): Promise<void> {
    const denial = this.overriding
    if (denial?.pass?.name && (await isErased(denial.pass.id)) && denial === this.overriding)
      this.overriding = undefined
  }

  /** Only taps that settled a denial show a name of their own. */
  async #forgetErasedTaps(): Promise<void> {
    for (const { passId, wasDenied, verdict } of this.taps.all)
      if (wasDenied && verdict.pass?.name && (await isErased(passId))) this.taps.forget(passId)
  }

  #present(open: OpenGuest | undefined, walkIn: string | undefined): void {
    this.open = open
    if (open) this.last = undefined
    this.walkIn = walkIn
    this.error = undefined
    this.listInFront = !open && walkIn === undefined
  }

  #doorOf(lockId: string): ListedDoor | undefined {
    return this.place.doors.find(({ id }) => id === lockId)
  }

  #refreshSoon(): void {
    this.#gathering ??= setTimeout(() => {
      this.#gathering = undefined
      void this.refresh()
    }, GATHER_MS)
  }
}
