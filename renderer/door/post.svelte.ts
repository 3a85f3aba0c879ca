import type { GuestHistory } from '../../shared/door/desk.ts'
import type { Verdict } from '../../shared/door/verdict.ts'
import { isErased } from '../ui/check-in/erased.ts'
import { Reception } from '../ui/check-in/reception.svelte.ts'
import { GuestSearch } from '../ui/check-in/search.svelte.ts'
import type { DoorOfEvent } from '../ui/doors.ts'
import { Resource } from '../ui/resource.svelte.ts'
import type { Read } from '../ui/scanner/reads.ts'
import { staff } from '../ui/session.svelte.ts'
import { waitingGuests } from '../ui/steps/waiting-guests.svelte.ts'
import { Board, isLook, type Outcome, toneOf } from '../ui/verdicts/board.svelte.ts'
import { sounds } from '../ui/verdicts/sounds.svelte.ts'
import { phone } from './engine/phone.svelte.ts'
import { vibrate } from './vibration.ts'

export const MODES = ['in', 'out', 'look'] as const
type Mode = (typeof MODES)[number]
export type View = 'scan' | 'search' | 'sales' | 'roll' | 'menu' | 'guide'

export interface OpenGuest {
  id: string
  history: Resource<GuestHistory>
  /** What this door last said of them. */
  verdict?: Verdict
}

const MODE_KEY = 'gatehouse.door.direction'

/** One person's post at a door: what their phone shows, and what they do on it. */
export class Post extends Reception {
  view = $state<View>('scan')
  /** It lies on top of the view. */
  guest = $state.raw<OpenGuest>()
  /** The last verdict that named a guest, which stays within reach once it has left the screen. */
  last = $state.raw<Verdict>()
  readonly search: GuestSearch
  readonly board = new Board({ onShow: (outcome) => this.#announce(outcome), isWatched: () => true })
  #mode = $state<Mode>(sessionStorage.getItem(MODE_KEY) === 'out' ? 'out' : 'in')
  readonly #door: () => DoorOfEvent

  constructor(door: () => DoorOfEvent) {
    super()
    this.#door = door
    this.search = new GuestSearch(door().event.id)
  }

  get door(): DoorOfEvent {
    return this.#door()
  }

  get mode(): Mode {
    return this.#mode
  }

  /** An exit stays one through a reload. No later shift inherits it. */
  set mode(mode: Mode) {
    this.#mode = mode
    sessionStorage.setItem(MODE_KEY, mode)
  }

  asksCredential(): boolean {
    return !!this.door.credentialQuery
  }

  go(view: View): void {
    this.board.clear()
    this.guest = undefined
    this.view = view
    if (view !== 'search') this.search.type('')
  }

  async scan(read: Read): Promise<void> {
    const { mode } = this
    const place = {
      lockId: this.door.id,
      direction: mode === 'out' ? mode : 'in',
      look: mode === 'look',
    } as const
    const verdict = await this.scans.decide(staff, place, read, this.board.nextTurn())
    if (!verdict) return
    await waitingGuests.settle(verdict, (decided) => {
      if (decided !== verdict) this.board.show(decided)
      void this.refresh()
    })
  }

  open(id: string, verdict?: Verdict): void {
    const history = new Resource(() =>
      phone.call('GET /v1/passes/:id/history', {
        id,
        query: { eventId: this.door.eventId, lockId: this.door.id },
      }),
    )
    this.board.clear()
    this.guest = { id, history, verdict }
    void history.refresh()
  }

  showDenial(passId: string, denial: Verdict): void {
    this.open(passId, denial)
  }

  /** Door staff may take back only what they did by name. */
  mayUndo({ id, pass, decision, look, notInside }: Verdict): boolean {
    if (!pass || decision !== 'admit' || look || notInside) return false
    return staff.can('door:correct') || this.taps.of(pass.id)?.verdict.id === id
  }

  async refresh(): Promise<void> {
    const before = this.search.results.value
    await Promise.all([this.search.results.refresh(), this.guest?.history.refresh()])
    await this.search.forgetErased(before)
  }

  /** Follows what other doors do, and takes an erased guest's name off the screen. */
  async keepUp(): Promise<void> {
    await this.refresh()
    const { last } = this
    if (last?.pass?.name && (await isErased(last.pass.id)) && last === this.last) this.last = undefined
  }

  protected teller(passId: string | undefined): (verdict: Verdict) => Promise<void> {
    return async (verdict) => {
      this.taps.add(verdict, false)
      const isDone = verdict.decision === 'admit' && !verdict.look
      if (this.guest && this.guest.id === passId) this.guest = { ...this.guest, verdict }
      else if (isDone) this.search.type('')
      this.board.show(verdict)
      await this.refresh()
    }
  }

  protected onPartyVerdict(verdict: Verdict, isLate: boolean): void {
    vibrate(toneOf(verdict))
    if (isLate) void this.refresh()
  }

  protected async onUndone(passId: string, verdictId: string): Promise<void> {
    if (this.last?.id === verdictId) this.last = undefined
    if (this.board.current?.id === verdictId) this.board.clear()
    if (this.guest?.id === passId) this.guest = { ...this.guest, verdict: undefined }
    await this.refresh()
  }

  #announce(outcome: Outcome): void {
    sounds.play(isLook(outcome) ? 'look' : toneOf(outcome))
    vibrate(isLook(outcome) ? 'click' : toneOf(outcome))
    const verdict = outcome.decision === 'unanswered' ? undefined : outcome
    this.last = verdict?.pass && verdict.reason !== 'wrong_event' ? verdict : undefined
    // The steps' prompt says it, and the verdict would cover its buttons.
    if (verdict?.reason === 'step_needed' && !verdict.look) this.board.clear()
    // A phone's keyboard would cover the verdict.
    else if (document.activeElement?.matches('[type=search]')) this.search.field?.blur()
  }
}
