import type { GuestHistory } from '../../shared/door/desk.ts'
import type { Verdict } from '../../shared/door/verdict.ts'
import type { PassWithMedia } from '../../shared/passes/passes.ts'
import { Resource } from '../ui/resource.svelte.ts'
import { staff } from '../ui/session.svelte.ts'
import type { Place } from './place.ts'

/** The guest whose card is shown. */
export class OpenGuest {
  tab = $state<'history' | 'pass' | 'details'>('history')
  /** The answer to what staff last asked on this card. */
  verdict = $state.raw<Verdict>()
  /** Issued or reissued here just now. */
  isNew = $state(false)
  /** Opened by keyboard, so that Enter goes on to check in. */
  takesFocus = false
  readonly id: string
  readonly history: Resource<GuestHistory>
  readonly media = new Resource(() => staff.call('GET /v1/passes/:id', { id: this.id }))

  constructor(id: string, place: Place) {
    this.id = id
    this.history = new Resource(() =>
      staff.call('GET /v1/passes/:id/history', {
        id,
        query: { eventId: place.door.eventId, lockId: place.door.id },
      }),
    )
  }

  handOver(pass: PassWithMedia): void {
    this.media.set(pass)
    this.isNew = true
    this.tab = 'pass'
  }
}
