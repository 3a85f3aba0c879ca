import type { WatchEntry } from '../../../shared/watch-list/watch-list.ts'
import { m } from '../paraglide/messages.js'
import { getLocale } from '../paraglide/runtime.js'
import { lastDayOf } from './last-day.ts'

export const dateText = (time: string): string =>
  new Date(time).toLocaleDateString(getLocale(), { dateStyle: 'medium' })

export function endText({ until, ended }: Partial<WatchEntry>): string {
  if (!until) return m.watch_no_end()
  const date = dateText(`${lastDayOf(until)}T12:00`)
  return ended ? m.watch_ended({ date }) : m.watch_until({ date })
}

export function addedText({ added }: Pick<WatchEntry, 'added'>): string {
  return m.watch_added({ by: added.by, date: dateText(added.at) })
}
