import type { Dashboard } from '../../../shared/door/reports.ts'
import { keepLive } from '../../ui/live-socket.ts'
import { Resource } from '../../ui/resource.svelte.ts'
import { staff } from '../../ui/session.svelte.ts'

const THROTTLE_MS = 1000
/** Opening hours, screens, new guests and undone entries change with no message of their own. */
const OLDEST_MS = 5000

/** An event's figures, read again when its socket says that something happened. */
export class LiveDashboard {
  readonly figures: Resource<Dashboard>
  #lost = $state(false)
  readonly #eventId: string
  #stale = false
  #resting = false
  #readAt = 0
  #stopped = false

  constructor(eventId: string) {
    this.#eventId = eventId
    this.figures = new Resource(() => staff.call('GET /v1/events/:id/dashboard', { id: eventId }))
  }

  get isCurrent(): boolean {
    return !this.#lost && !this.figures.error
  }

  /** Returns a function that stops. */
  start(): () => void {
    void this.#refresh()
    const close = keepLive(
      'GET /v1/events/:id/live',
      { id: this.#eventId },
      {
        token: () => staff.current?.token ?? '',
        onUp: () => {
          this.#lost = false
          void this.#refresh()
        },
        onDown: () => (this.#lost = true),
        onMessage: (message) => {
          if (document.hidden) return
          const hasNews = message.type !== 'state' || message.inside !== this.figures.value?.inside
          if (hasNews || performance.now() - this.#readAt > OLDEST_MS) void this.#refresh()
        },
      },
    )
    return () => {
      this.#stopped = true
      close()
    }
  }

  /** Sends one request at a time with a pause after it, and always one more after the last change. */
  async #refresh(): Promise<void> {
    this.#stale = true
    if (this.#resting) return
    this.#resting = true
    while (this.#stale && !this.#stopped) {
      this.#stale = false
      this.#readAt = performance.now()
      await this.figures.refresh()
      await new Promise((rested) => setTimeout(rested, THROTTLE_MS))
    }
    this.#resting = false
  }
}
