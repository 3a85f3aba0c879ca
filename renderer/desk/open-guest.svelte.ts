import type { Verdict } from '../../shared/door/verdict.ts'
import type { PassWithMedia } from '../../shared/passes/passes.ts'
import { Resource } from '../ui/resource.svelte.ts'
import { staff } from '../ui/session.svelte.ts'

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
  readonly history = new Resource(() => staff.call('GET /v1/passes/:id/history', { id: this.id }))
  readonly media = new Resource(() => staff.call('GET /v1/passes/:id', { id: this.id }))

  constructor(id: string) {
    this.id = id
  }

  handOver(pass: PassWithMedia): void {
    this.media.set(pass)
    this.isNew = true
    this.tab = 'pass'
  }
}
