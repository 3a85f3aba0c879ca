import { areaKey } from '../../shared/door/rules.ts'
import type { Fields } from '../../shared/passes/fields.ts'
import type { Signal } from '../base/signal.ts'
import type { Recorder } from '../store/journal.ts'
import { asInitial } from '../store/stamps.ts'
import type { Storage } from '../store/storage.ts'
import type { Store } from '../store/store.ts'
import { recountLabels } from './label-sets.ts'

const TYPE = 'pass.extras-changed'

/** Lists are not personal data: like the tier, they stay in the reports after an erasure. */
export interface ListsChange {
  id: string
  eventId: string
  lists?: [name: string, listed: boolean][]
  /** What the pass was made with, which loses to any change. */
  initial?: true
}

/** Holds only what changed. Null takes away. */
export interface PersonalChange {
  order?: string | null
  party?: string | null
  listOnly?: true | null
  fields?: [label: string, text: string | null][]
}

export interface StoredExtras {
  order?: string
  /** Only a party that was given, not that of the order. */
  party?: string
  /** The pass exists only because of its lists. */
  listOnly?: true
  fields?: Fields
}

interface Row {
  event_id: string
  order_number: string | null
  given_party: string | null
  fields: string | null
  list_only: number
  stamp: string
}

function rowOf(store: Store, id: string): Row | undefined {
  return store.get(
    'SELECT event_id, order_number, given_party, fields, list_only, stamp FROM pass_extras WHERE id = ?',
    id,
  )
}

function fromRow(row: Row | undefined): StoredExtras {
  if (!row) return {}
  const fields = row.fields === null ? undefined : (JSON.parse(row.fields) as Fields)
  return {
    order: row.order_number ?? undefined,
    party: row.given_party ?? undefined,
    listOnly: row.list_only ? true : undefined,
    fields,
  }
}

export function storedExtras(store: Store, id: string): StoredExtras {
  return fromRow(rowOf(store, id))
}

function withChange(before: StoredExtras, change: PersonalChange): StoredExtras {
  const { order = before.order, party = before.party, listOnly = before.listOnly } = change
  const fields = new Map(Object.entries(before.fields ?? {}))
  for (const [label, text] of change.fields ?? []) {
    if (text === null) fields.delete(label)
    else fields.set(label, text)
  }
  return {
    order: order ?? undefined,
    party: party ?? undefined,
    listOnly: listOnly ?? undefined,
    fields: fields.size > 0 ? Object.fromEntries(fields) : undefined,
  }
}

function replayed(store: Store, id: string): StoredExtras {
  const sql = `SELECT iif(type = '${TYPE}', data, data -> 'extras') AS change
    FROM journal_personal CROSS JOIN journal USING (origin, seq)
    WHERE subject = ? AND type IN ('${TYPE}', 'pass.saved') AND change NOT NULL
    ORDER BY type = '${TYPE}', hlc, origin`
  return store
    .all<{ change: string }>(sql, id)
    .reduce((extras, { change }) => withChange(extras, JSON.parse(change) as PersonalChange), {})
}

function valuesOf({ order, party, listOnly, fields }: StoredExtras): (string | number | null)[] {
  return [order ?? null, party ?? null, fields ? JSON.stringify(fields) : null, listOnly ? 1 : 0]
}

/** A row has no stamp for each field: when an entry arrives late, the pass's few entries are read again in order. */
function keep(
  store: Store,
  tenant: string,
  { id, eventId, initial }: ListsChange,
  change: PersonalChange,
  stamp: string,
): void {
  const row = rowOf(store, id)
  const before = fromRow(row)
  const isLate = row !== undefined && (initial || stamp <= row.stamp)
  const after = isLate ? replayed(store, id) : withChange(before, change)
  const latest = row && row.stamp > stamp ? row.stamp : stamp
  // For a REPLACE, SQLite first copies each page that it changes.
  const sql = `${row ? 'REPLACE' : 'INSERT'} INTO pass_extras VALUES (?, ?, ?, ?, ?, ?, ?, ?)`
  store.run(sql, id, tenant, eventId, ...valuesOf(after), latest)
  recountLabels(store, eventId, before.fields, after.fields)
}

/** Keeps what an import made a pass with, which is part of the pass's first save and loses to any change. */
export function keepInitialExtras(
  store: Store,
  tenant: string,
  { id, eventId }: Pick<ListsChange, 'id' | 'eventId'>,
  change: PersonalChange,
  stamp: string,
): void {
  const extras = withChange({}, change)
  const sql = 'INSERT INTO pass_extras VALUES (?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING'
  if (store.run(sql, id, tenant, eventId, ...valuesOf(extras), asInitial(stamp)) > 0)
    recountLabels(store, eventId, undefined, extras.fields)
  else keep(store, tenant, { id, eventId, initial: true }, change, asInitial(stamp))
}

/** Defines the journal entry for a pass's order, party, fields and lists. Each keeps its latest change. */
export function defineExtrasLog(
  { store, journal }: Storage,
  passChanging: Signal<string>,
): Recorder<ListsChange, PersonalChange> {
  journal.erasing.listen((id) => {
    const row = rowOf(store, id)
    if (!row) return
    recountLabels(store, row.event_id, fromRow(row).fields)
    store.run('DELETE FROM pass_extras WHERE id = ?', id)
  })

  return journal.define<ListsChange, PersonalChange>(TYPE, ({ tenant, body, personal }, stamp) => {
    if (personal) keep(store, tenant, body, personal.data, stamp)
    for (const [name, listed] of body.lists ?? []) {
      store.run(
        `INSERT INTO list_memberships VALUES (?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO UPDATE
         SET name = excluded.name, listed = excluded.listed, stamp = excluded.stamp WHERE excluded.stamp > stamp`,
        body.id,
        areaKey(name),
        tenant,
        body.eventId,
        name,
        Number(listed),
        body.initial ? asInitial(stamp) : stamp,
      )
    }
    passChanging.emit(body.id)
  })
}
