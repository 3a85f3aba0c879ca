import Database from 'better-sqlite3'
import type { VenueEvent } from '../../shared/events/events.ts'
import { type Fields, fieldsAt, labelsAt } from '../../shared/passes/fields.ts'
import { serveJobs } from '../base/workers.ts'
import { EventIndex, type Query, search } from './event-index.ts'
import type { Searchable } from './matching.ts'

/** Beyond either, the indexes that were used longest ago are dropped. */
const MAX_KEPT = { events: 50, guests: 250_000 }

type SearchedEvent = Pick<VenueEvent, 'id' | 'shownFields'>

export interface SearchJob {
  file: string
  tenant: string
  events: SearchedEvent[]
  query: Query
  /** A JSON array of the passes that have changed since the last job. */
  changed: string
}

/** The ids are a JSON array, because 100,000 strings take long to pass between threads. */
export interface Found {
  ids: string
  /** How many of them match as typed. The others follow. */
  exact: number
}

interface Kept {
  /** What the index was built for. */
  settings: string
  event: SearchedEvent
  index: EventIndex
}

type Row = [
  id: string,
  eventId: string,
  name: string,
  email: string | null,
  barcode: string | null,
  order: string | null,
  fields: string | null,
]

const COLUMNS = 'id, passes.event_id, name, email, barcode, order_number, fields'
const OF_EVENT = `SELECT ${COLUMNS} FROM passes INDEXED BY passes_by_event LEFT JOIN pass_extras USING (id)
  WHERE passes.event_id = ? AND passes.tenant = ?`
const OF_IDS = `SELECT ${COLUMNS} FROM passes LEFT JOIN pass_extras USING (id)
  WHERE id IN (SELECT value FROM json_each(?))`

/** By event, the latest used last. */
const kept = new Map<string, Kept>()

function searchableOf(event: SearchedEvent, [id, , name, email, code, order, json]: Row): Searchable {
  const barcode = code ?? undefined
  const details = [email, order].filter((detail) => detail !== null)
  if (json && labelsAt(event, 'search').length > 0)
    details.push(...Object.values(fieldsAt(event, { fields: JSON.parse(json) as Fields, barcode }, 'search')))
  return { id, name, barcode, details }
}

function catchUp(db: Database.Database, changed: string): void {
  for (const row of db.prepare<[string], Row>(OF_IDS).raw().iterate(changed)) {
    const known = kept.get(row[1])
    known?.index.put(searchableOf(known.event, row))
  }
}

function indexOf(db: () => Database.Database, tenant: string, event: SearchedEvent): EventIndex {
  const settings = JSON.stringify([tenant, labelsAt(event, 'search')])
  const known = kept.get(event.id)
  const index = known?.settings === settings ? known.index : new EventIndex()
  kept.delete(event.id)
  kept.set(event.id, { settings, event, index })
  if (index === known?.index) return index
  for (const row of db().prepare<[string, string], Row>(OF_EVENT).raw().iterate(event.id, tenant))
    index.put(searchableOf(event, row))
  return index
}

function dropOldest(inUse: number): void {
  let guests = [...kept.values()].reduce((sum, { index }) => sum + index.entries.size, 0)
  for (const [key, { index }] of kept) {
    if (kept.size <= inUse || (kept.size <= MAX_KEPT.events && guests <= MAX_KEPT.guests)) return
    kept.delete(key)
    guests -= index.entries.size
  }
}

serveJobs(({ file, tenant, events, query, changed }: SearchJob): Found => {
  // The file is open only while it is read, so that an erasure can rewrite it.
  let opened: Database.Database | undefined
  const db = (): Database.Database => (opened ??= new Database(file, { readonly: true }))
  try {
    if (changed !== '[]') catchUp(db(), changed)
    const indexes = events.map((event) => indexOf(db, tenant, event))
    dropOldest(events.length)
    const hits = search(indexes, query)
    return { ids: JSON.stringify(hits.map(({ id }) => id)), exact: hits.filter(({ near }) => !near).length }
  } finally {
    opened?.close()
  }
})
