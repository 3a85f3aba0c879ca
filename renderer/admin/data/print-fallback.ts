import { flushSync, mount, unmount } from 'svelte'
import { MAX_FALLBACK_GUESTS } from '../../../shared/door/reports.ts'
import type { VenueEvent } from '../../../shared/events/events.ts'
import { ApiError } from '../../ui/api.ts'
import { m } from '../../ui/paraglide/messages.js'
import { getLocale } from '../../ui/paraglide/runtime.js'
import { staff } from '../../ui/session.svelte.ts'
import { numberText } from '../../ui/numbers.ts'
import FallbackSheet from './FallbackSheet.svelte'

let sheet: ReturnType<typeof mount> | undefined

/** Call this late, because some browsers return from print() before they have read the sheet. */
export function removeFallbackList(): void {
  if (sheet) void unmount(sheet)
  sheet = undefined
}

function explain(error: unknown): never {
  if (!(error instanceof ApiError) || error.code !== 'too_many_guests') throw error
  throw new Error(m.reports_fallback_too_long({ limit: numberText(MAX_FALLBACK_GUESTS) }))
}

/** Puts a sheet in the page that only a printer sees, and prints it. */
export async function printFallbackList(event: VenueEvent): Promise<void> {
  const list = await staff
    .call('GET /v1/events/:id/fallback-list', { id: event.id, query: { locale: getLocale() } })
    .catch(explain)
  if (list.guests.length === 0) throw new Error(m.reports_no_guests())
  removeFallbackList()
  sheet = mount(FallbackSheet, { target: document.body, props: { event, list } })
  flushSync()
  // Hidden text loads no fonts by itself, and a printer does not wait for them.
  const texts = list.guests.flatMap(({ name, tier, lists = [] }) => [
    name,
    tier,
    ...lists.map((one) => one.name),
  ])
  const letters = [...new Set(texts.join(''))].join('')
  await document.fonts.load(`1em ${getComputedStyle(document.body).fontFamily}`, letters)
  print()
}
