import Database from 'better-sqlite3'
import { areaKey } from '../../shared/door/rules.ts'
import type { Guest, PassStatus } from '../../shared/passes/passes.ts'
import { GIFT_KIND } from '../lists/lists.ts'

/** A pass of the event as it was when the import began. */
export interface KnownPass extends Guest {
  id: string
  status: PassStatus
  imported: boolean
  statusByStaff: boolean
  reissued: boolean
  /** A reissue has ended its barcode. */
  barcodeEnded: boolean
  /** The values that it was saved with before, if it has been changed. */
  earlier?: Guest[]
  order?: string
  /** As JSON, which takes less memory. */
  fields?: string
  /** Its party's key, whether that was given or comes from the order. */
  party?: string
  hasGivenParty: boolean
  listOnly: boolean
  /** It is on the list that is being imported. */
  isMember: boolean
  /** That list is its only reason to exist. */
  isListsOwn: boolean
  /** A list's owner made it, and may hold its code. */
  isGift: boolean
}

type Flag = 'imported' | 'statusByStaff' | 'reissued' | 'barcodeEnded'
type ListFlag = 'hasGivenParty' | 'listOnly' | 'isMember' | 'isListsOwn' | 'isGift'
type Row = Pick<KnownPass, 'id' | 'name' | 'status'> &
  Record<'email' | 'tier' | 'barcode' | 'order' | 'fields' | 'party', string | null> &
  Record<Flag | ListFlag | 'saves', number | null>

const PASSES = `
  SELECT p.id, name, email, tier, barcode, imported, coalesce(status, 'valid') AS status,
    coalesce(s.status_stamp, '') NOT IN ('', coalesce(i.status_stamp, '')) AS statusByStaff,
    generation > 0 AS reissued, barcode_generation < generation AS barcodeEnded,
    iif(barcode IS NULL OR generation > 0, (SELECT count(*) FROM journal_personal CROSS JOIN journal USING (origin, seq)
      WHERE subject = p.id AND type = 'pass.saved'), 0) AS saves,
    order_number AS "order", fields, party, given_party NOT NULL AS hasGivenParty, list_only AS listOnly,
    iif(@list NOT NULL, EXISTS (SELECT 1 FROM pass_lists WHERE pass_id = p.id AND list_key = @list), 0) AS isMember,
    iif(list_only, (SELECT min(list_key = @list) FROM pass_lists WHERE pass_id = p.id), 0) AS isListsOwn,
    iif(list_only, EXISTS (SELECT 1 FROM records
      WHERE tenant = p.tenant AND kind = '${GIFT_KIND}' AND id = p.event_id || '/' || p.id), 0) AS isGift
  FROM passes p INDEXED BY passes_by_event
  LEFT JOIN pass_states s ON s.tenant = p.tenant AND s.id = p.id
  LEFT JOIN import_statuses i ON i.id = p.id
  LEFT JOIN pass_extras e ON e.id = p.id
  WHERE p.event_id = @eventId AND p.tenant = @tenant AND name <> '' ORDER BY issued_at`

const EARLIER = `
  SELECT data FROM journal_personal CROSS JOIN journal USING (origin, seq) WHERE subject = ? AND type = 'pass.saved'`

/** Reads on a connection of its own, so that it can run on any thread. Erased guests have no name, and are left out. */
export function readKnownPasses(
  database: string,
  tenant: string,
  eventId: string,
  list?: string,
): KnownPass[] {
  const db = new Database(database, { readonly: true })
  try {
    const earlier = db.prepare<[string], string>(EARLIER).pluck()
    const rows = db
      .prepare<object, Row>(PASSES)
      .iterate({ eventId, tenant, list: list ? areaKey(list) : null })
    return Array.from(rows, (row) => ({
      id: row.id,
      name: row.name,
      email: row.email ?? undefined,
      tier: row.tier ?? undefined,
      barcode: row.barcode ?? undefined,
      status: row.status,
      imported: !!row.imported,
      statusByStaff: !!row.statusByStaff,
      reissued: !!row.reissued,
      barcodeEnded: !!row.barcodeEnded,
      earlier:
        (row.saves ?? 0) > 1 ? earlier.all(row.id).map((data) => JSON.parse(data) as Guest) : undefined,
      order: row.order ?? undefined,
      fields: row.fields ?? undefined,
      party: row.party ?? undefined,
      hasGivenParty: !!row.hasGivenParty,
      listOnly: !!row.listOnly,
      isMember: !!row.isMember,
      isListsOwn: !!row.isListsOwn,
      isGift: !!row.isGift,
    }))
  } finally {
    db.close()
  }
}
