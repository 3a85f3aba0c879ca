import type { Recorder } from '../store/journal.ts'
import type { Storage } from '../store/storage.ts'
import type { Store } from '../store/store.ts'
import type { Listed, Listing } from './steps.ts'

/** The source of every file that staff import into an event. */
export const FILE_SOURCE = ''

export const listedAs = (source: string, key = ''): string => `${source} ${key}`

export function partsOfListedAs(text: string | null): { source: string; key?: string } {
  if (!text) return { source: FILE_SOURCE }
  const space = text.indexOf(' ')
  return { source: text.slice(0, space), key: text.slice(space + 1) || undefined }
}

/** Defines the journal entry for what a source says of a pass after its first save. The latest counts. */
export function defineListings({ store, journal }: Storage): Recorder<Listed, Listing> {
  const json = (value?: object): string | null => (value ? JSON.stringify(value) : null)
  journal.erasing.listen((id) => store.run('DELETE FROM pass_listings WHERE id = ?', id))
  return journal.define<Listed, Listing>('pass.listed', ({ body, personal }, stamp) => {
    if (!personal) return
    const { id, source, importId = null } = body
    const { key = null, said, undo } = personal.data
    store.run(
      `INSERT INTO pass_listings VALUES (@id, @source, @key, @said, @importId, @undo, @stamp) ON CONFLICT DO UPDATE
       SET ticket_key = @key, said = @said, import_id = @importId, undo = @undo, stamp = @stamp WHERE @stamp > stamp`,
      { id, source, key, said: json(said), importId, undo: json(undo), stamp },
    )
  })
}

/** The source's id of a pass's ticket. */
export function keyOfPass(store: Store, passId: string, sourceId: string): string | undefined {
  const sql = `SELECT listed_as AS first, (SELECT ticket_key FROM pass_listings WHERE id = passes.id AND source = ?) AS later
    FROM passes WHERE id = ?`
  const row = store.get<Record<'first' | 'later', string | null>>(sql, sourceId, passId)
  const first = partsOfListedAs(row?.first ?? null)
  return row?.later ?? (first.source === sourceId ? first.key : undefined)
}

/** The id of the pass that a source knows by this key. */
export function passOfKey(store: Store, eventId: string, sourceId: string, key: string): string | undefined {
  const sql = `SELECT id FROM pass_listings CROSS JOIN passes USING (id)
      WHERE source = @sourceId AND ticket_key = @key AND event_id = @eventId
    UNION ALL SELECT id FROM passes INDEXED BY passes_by_listing WHERE listed_as = @listedAs AND event_id = @eventId`
  return store.get<{ id: string }>(sql, { eventId, sourceId, key, listedAs: listedAs(sourceId, key) })?.id
}
