import type { Items } from '../../../shared/base/fields.ts'
import type { FoundGuest } from '../../../shared/search/search.ts'
import { m } from '../paraglide/messages.js'
import { Resource } from '../resource.svelte.ts'
import { staff } from '../session.svelte.ts'
import { isErased } from './erased.ts'

const MAX_RESULTS = 20
/** The list for what was typed before stays this long, so that it does not blink at each letter. */
const LINGER_MS = 400

type Results = Items<FoundGuest> & { query: string }

/** The attributes of a field in which staff type a guest's name. */
export const SEARCH_FIELD = {
  autocomplete: 'off',
  autocapitalize: 'words',
  spellcheck: 'false',
  enterkeyhint: 'search',
  maxlength: 200,
} as const

/** What stands above one match or more. */
export function matchesText(guests: FoundGuest[]): string {
  if (guests[0]?.near) return m.desk_only_near()
  return guests.length < MAX_RESULTS ? m.desk_matches({ count: guests.length }) : m.desk_many_matches()
}

/** What is typed, who matches it, and the row that Enter would pick. */
export class GuestSearch {
  text = $state('')
  /** Where the arrow keys have led: a place among the matches, or the button for a new pass. */
  arrowed = $state<number | 'new'>()
  field = $state<HTMLInputElement>()
  readonly results: Resource<Results>
  #lingers = $state(false)
  #lingering: ReturnType<typeof setTimeout> | undefined

  constructor(eventId: string) {
    this.results = new Resource(async () => {
      const { query } = this
      // Whoever stands at the desk can read its screen.
      if (!query) return { query, items: [] }
      const found = await staff.call('GET /v1/events/:id/guests', {
        id: eventId,
        query: { q: query, limit: MAX_RESULTS },
      })
      return { query, ...found }
    })
  }

  get query(): string {
    return this.text.trim()
  }

  /** The list to show. Without an answer there is none: an older one would offer the wrong guests. */
  get found(): Results | undefined {
    const { value, error } = this.results
    return value?.query === this.query || (this.#lingers && !error) ? value : undefined
  }

  /** A similar name may be someone else's, so after a miss Enter does nothing. That is -1. */
  get active(): number | 'new' {
    const first = this.found?.query === this.query ? this.found.items[0] : undefined
    return this.arrowed ?? (first && !first.near ? 0 : -1)
  }

  type(text: string): void {
    if (this.results.value?.query === this.query) {
      this.#lingers = true
      clearTimeout(this.#lingering)
      this.#lingering = setTimeout(() => (this.#lingers = false), LINGER_MS)
    }
    this.text = text
    this.arrowed = undefined
    void this.results.refresh()
  }

  /** The matches of what is typed now. Enter may come before them, and must not pick from an older list. */
  async settled(): Promise<FoundGuest[] | undefined> {
    if (this.results.value?.query !== this.query) await this.results.refresh()
    return this.results.value?.query === this.query ? this.results.value.items : undefined
  }

  /** Clears what is typed if it found a guest who has been erased since, as it is their name. */
  async forgetErased(before: Results | undefined): Promise<void> {
    const now = this.results.value
    if (!before?.query || before.query !== now?.query) return
    const gone = before.items.filter(({ id }) => !now.items.some((guest) => guest.id === id))
    const erased = await Promise.all(gone.map(({ id }) => isErased(id)))
    if (erased.includes(true) && this.query === before.query) this.type('')
  }

  focus(): void {
    this.field?.focus()
    this.field?.select()
  }

  /** On a touch screen the keyboard would cover the verdict or the QR code. */
  readyForNext(): void {
    if (matchMedia('(pointer: coarse)').matches) return
    this.field?.focus({ preventScroll: true })
    this.field?.select()
  }
}
