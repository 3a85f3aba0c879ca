import Database from 'better-sqlite3'
import type { Guest, PassStatus } from '../../shared/passes/passes.ts'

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
}

type Row = [
  id: string,
  name: string,
  email: string | null,
  tier: string | null,
  barcode: string | null,
  imported: number,
  status: PassStatus,
  byStaff: number,
  generation: number,
  barcodeGeneration: number,
  saves: number,
]

const PASSES = `
  SELECT p.id, name, email, tier, barcode, imported, coalesce(status, 'valid'),
    coalesce(s.status_stamp, '') NOT IN ('', coalesce(i.status_stamp, '')), coalesce(generation, 0), barcode_generation,
    iif(barcode IS NULL OR generation > 0, (SELECT count(*) FROM journal_personal WHERE subject = p.id), 0)
  FROM passes p INDEXED BY passes_by_event
  LEFT JOIN pass_states s ON s.tenant = p.tenant AND s.id = p.id
  LEFT JOIN import_statuses i ON i.id = p.id
  WHERE event_id = ? AND p.tenant = ? AND name <> '' ORDER BY issued_at`

const EARLIER = `
  SELECT data FROM journal_personal CROSS JOIN journal USING (origin, seq) WHERE subject = ? AND type = 'pass.saved'`

/** Reads on a connection of its own, so that it can run on any thread. Erased guests have no name, and are left out. */
export function readKnownPasses(database: string, tenant: string, eventId: string): KnownPass[] {
  const db = new Database(database, { readonly: true })
  try {
    const earlier = db.prepare<[string], string>(EARLIER).pluck()
    const passes: KnownPass[] = []
    for (const row of db.prepare<[string, string], Row>(PASSES).raw().iterate(eventId, tenant)) {
      const [
        id,
        name,
        email,
        tier,
        barcode,
        imported,
        status,
        byStaff,
        generation,
        barcodeGeneration,
        saves,
      ] = row
      passes.push({
        id,
        name,
        email: email ?? undefined,
        tier: tier ?? undefined,
        barcode: barcode ?? undefined,
        status,
        imported: imported === 1,
        statusByStaff: byStaff === 1,
        reissued: generation > 0,
        barcodeEnded: barcodeGeneration < generation,
        earlier: saves > 1 ? earlier.all(id).map((data) => JSON.parse(data) as Guest) : undefined,
      })
    }
    return passes
  } finally {
    db.close()
  }
}
