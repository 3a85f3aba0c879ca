import { SvelteMap } from 'svelte/reactivity'
import { type GuestSort, MAX_ROWS } from '../../../shared/search/limits.ts'
import type { GuestRow, GuestView } from '../../../shared/search/table.ts'
import { errorText } from '../../ui/errors.ts'
import { Resource } from '../../ui/resource.svelte.ts'
import { staff } from '../../ui/session.svelte.ts'
import { NOBODY, selecting } from './selection.ts'

/** Rows that have scrolled away are forgotten beyond this many. */
const MAX_KEPT_ROWS = 2000
const MAX_LIVE_GUESTS = 2000

export interface Sorting {
  sort: GuestSort
  sortField?: string
}

/** What the event's guests can be filtered by. */
export interface Facets {
  tiers: string[]
  lists: string[]
  labels: string[]
}

export const NO_FILTER = { q: '', state: '', list: '', tier: '', field: '', text: '' } as const
export type Filter = Record<'q' | 'list' | 'tier' | 'field' | 'text', string> & {
  state: NonNullable<GuestView['state']> | ''
}

async function readFacets(id: string): Promise<Facets> {
  const [tiers, lists, fields] = await Promise.all([
    staff.call('GET /v1/events/:id/tiers', { id }),
    staff.call('GET /v1/events/:id/lists', { id }),
    staff.call('GET /v1/events/:id/fields', { id }),
  ])
  return {
    tiers: tiers.items,
    lists: lists.items.map(({ name }) => name),
    labels: fields.items.map(({ label }) => label),
  }
}

/** The ids of all guests that match, and the rows of those in sight. */
export class GuestTable {
  filter = $state<Filter>({ ...NO_FILTER })
  sorting = $state.raw<Sorting & Pick<GuestView, 'direction'>>()
  readonly rows = new SvelteMap<string, GuestRow>()
  rowError = $state<string>()
  readonly eventId: string
  readonly facets = new Resource(() => readFacets(this.eventId))
  readonly matching = new Resource(() => this.#readIds())
  #chosen = $state.raw(NOBODY)
  #inSight: string[] = []
  #fresh: string[] = []
  #isReading = false

  readonly ids = $derived(this.matching.value?.ids ?? [])
  readonly isFiltered = $derived(Object.values(this.filter).some((value) => value.trim()))
  /** Only guests who match count, so that an action never reaches one who cannot be seen. */
  readonly selected = $derived(this.#chosen.size > 0 ? this.ids.filter((id) => this.#chosen.has(id)) : [])

  constructor(eventId: string) {
    this.eventId = eventId
  }

  get view(): Partial<GuestView> {
    const given = Object.entries(this.filter).filter(([, value]) => value.trim())
    return { ...Object.fromEntries(given), ...this.sorting }
  }

  isSelected(id: string): boolean {
    return this.#chosen.has(id)
  }

  select(ids: string[], isOn: boolean): void {
    this.#chosen = selecting(this.#chosen, ids, isOn)
  }

  selectNone(): void {
    this.#chosen = NOBODY
  }

  isSortedBy({ sort, sortField }: Sorting): boolean {
    const current =
      this.sorting ?? (this.filter.q.trim() ? undefined : { sort: 'name', sortField: undefined })
    return current?.sort === sort && current.sortField === sortField
  }

  sortBy(sorting: Sorting): void {
    const turns = this.isSortedBy(sorting) && this.sorting?.direction !== 'descending'
    this.sorting = { ...sorting, direction: turns ? 'descending' : 'ascending' }
  }

  async refresh(): Promise<void> {
    await Promise.all([this.facets.refresh(), this.matching.refresh(), this.#refreshRows()])
  }

  /** Guests come and go in a short table. In a long one, or during a selection, each row keeps its place. */
  async keepUp(): Promise<void> {
    if (document.hidden) return
    const mayShift = this.ids.length <= MAX_LIVE_GUESTS && this.selected.length === 0
    await (mayShift ? this.refresh() : this.#refreshRows())
  }

  async #refreshRows(): Promise<void> {
    this.#fresh = []
    await this.show(this.#inSight)
  }

  /** Reads one page at a time, so a fast scroll skips the rows that it passes. */
  async show(ids: string[]): Promise<void> {
    this.#inSight = ids
    if (this.#isReading) return
    this.#isReading = true
    try {
      while (await this.#readPage());
      this.rowError = undefined
    } catch (error) {
      this.#fresh = []
      this.rowError = errorText(error)
    } finally {
      this.#isReading = false
    }
  }

  /** Returns false once every row in sight is fresh. */
  async #readPage(): Promise<boolean> {
    const ids = this.#inSight.filter((id) => !this.#fresh.includes(id)).slice(0, MAX_ROWS)
    if (ids.length === 0) return false
    this.#fresh = [...this.#fresh, ...ids].slice(-MAX_KEPT_ROWS / 2)
    const query = { ids: ids.join(',') }
    const { items } = await staff.call('GET /v1/events/:id/guest-rows', { id: this.eventId, query })
    for (const id of ids) this.rows.delete(id)
    for (const row of items) this.rows.set(row.id, row)
    for (const id of [...this.rows.keys()].slice(0, -MAX_KEPT_ROWS)) this.rows.delete(id)
    return true
  }

  async #readIds(): Promise<{ ids: string[]; view: string }> {
    const query = this.view
    const { items } = await staff.call('GET /v1/events/:id/guest-ids', { id: this.eventId, query })
    return { ids: items, view: JSON.stringify(query) }
  }
}
