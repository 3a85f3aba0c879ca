import type { DoorOfEvent } from '../doors.ts'
import { m } from '../paraglide/messages.js'
import { Resource } from '../resource.svelte.ts'
import { staff } from '../session.svelte.ts'
import { Till } from './till.svelte.ts'

export const SALES_POLL_MS = 15_000

/** What one door sells, and what this person has taken there. */
export class DoorSales {
  readonly list = new Resource(() => staff.call('GET /v1/events/:id/prices', { id: this.door.event.id }))
  readonly cashUp = new Resource(() =>
    staff.call('GET /v1/events/:id/cash-up/own', { id: this.door.event.id }),
  )
  readonly till = new Till(() => Promise.all([this.list.refresh(), this.cashUp.refresh()]))
  readonly #door: () => DoorOfEvent

  constructor(door: () => DoorOfEvent) {
    this.#door = door
  }

  get door(): DoorOfEvent {
    return this.#door()
  }

  get maySell(): boolean {
    const list = this.list.value
    return !!list?.prices.length && (list.doorMaySell || staff.can('passes:manage'))
  }

  get takesMoney(): boolean {
    return this.maySell || this.door.steps.some(({ kind }) => kind === 'payment')
  }

  get title(): string {
    return this.maySell ? m.walkups_title() : m.walkups_own_cash_up()
  }
}
