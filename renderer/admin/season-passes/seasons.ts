import { whenOf } from '../../../shared/events/dates.ts'
import type { VenueEvent } from '../../../shared/events/events.ts'
import { staff } from '../../ui/session.svelte.ts'
import { readEventsById } from '../parts/events/reading.ts'

const PAGE_SIZE = 1000

export interface Seasons {
  /** The events whose passes another admits. */
  passes: VenueEvent[]
  /** The other events that are not over. */
  toCome: VenueEvent[]
}

async function readUnarchived(after?: string): Promise<VenueEvent[]> {
  const { items, next } = await staff.call('GET /v1/events', {
    query: { archived: 'false', limit: PAGE_SIZE, after },
  })
  return next ? [...items, ...(await readUnarchived(next))] : items
}

export async function readSeasons(): Promise<Seasons> {
  const events = await readUnarchived()
  const admitted = new Set(events.flatMap(({ alsoAdmits = [] }) => alsoAdmits))
  const isSeasonPass = ({ id, startsAt }: VenueEvent): boolean => admitted.has(id) && !startsAt
  return {
    passes: await readEventsById([...admitted]),
    toCome: events.filter((event) => !isSeasonPass(event) && whenOf(event, Date.now()) !== 'past'),
  }
}

export const admits = ({ alsoAdmits = [] }: VenueEvent, passId: string): boolean =>
  alsoAdmits.includes(passId)

/** Reads the event first, so that what else it admits stays. */
export async function setAdmitted(id: string, passId: string, isAdmitted: boolean): Promise<void> {
  const event = await staff.call('GET /v1/events/:id', { id })
  if (admits(event, passId) === isAdmitted) return
  const others = (event.alsoAdmits ?? []).filter((one) => one !== passId)
  await staff.call('PATCH /v1/events/:id', {
    id,
    body: { alsoAdmits: isAdmitted ? [...others, passId] : others },
  })
}
