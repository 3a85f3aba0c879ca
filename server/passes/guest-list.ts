import type { Guest } from '../../shared/passes.ts'
import { notFound } from '../base/errors.ts'
import type { Recorder } from '../store/journal.ts'
import type { Storage } from '../store/storage.ts'
import type { Store } from '../store/store.ts'
import { type PassFacts, tierTag } from './code-header.ts'
import { searchTerms, searchText } from './search-text.ts'

/** Whose pass it is, and for what. Its status is kept apart, in `PassStates`. */
export interface ListedPass extends Guest {
  id: string
  eventId: string
  issuedAt: number
  /** The generation in which the barcode was given, so that a reissue ends it with the other carriers. */
  barcodeGeneration: number
}

type PublicPart = Pick<ListedPass, 'id' | 'eventId' | 'issuedAt' | 'tier' | 'barcodeGeneration'>
type PersonalPart = Pick<ListedPass, 'name' | 'email' | 'barcode'>

interface Row {
  id: string
  event_id: string
  name: string
  email: string | null
  tier: string | null
  barcode: string | null
  barcode_generation: number
  issued_at: number
}

function fromRow(row: Row): ListedPass {
  return {
    id: row.id,
    eventId: row.event_id,
    name: row.name,
    email: row.email ?? undefined,
    tier: row.tier ?? undefined,
    barcode: row.barcode ?? undefined,
    barcodeGeneration: row.barcode_generation,
    issuedAt: row.issued_at,
  }
}

export function factsOf({ id, eventId, tier }: ListedPass, generation: number): PassFacts {
  return { passId: id, eventId, generation, tierTag: tierTag(tier) }
}

export class GuestList {
  readonly #store: Store
  readonly #record: Recorder<PublicPart, PersonalPart>

  constructor({ store, journal }: Storage) {
    this.#store = store
    this.#record = journal.define('pass.saved', ({ tenant, body, personal }, stamp) => {
      const { name = '', email = null, barcode = null } = personal?.data ?? {}
      const search = personal ? searchText(personal.data) : ''
      store.run(
        `INSERT INTO passes (id, tenant, event_id, name, email, tier, barcode, barcode_generation, issued_at, search, stamp)
         VALUES (@id, @tenant, @eventId, @name, @email, @tier, @barcode, @barcodeGeneration, @issuedAt, @search, @stamp)
         ON CONFLICT DO UPDATE SET name = @name, email = @email, tier = @tier, barcode = @barcode,
           barcode_generation = @barcodeGeneration, search = @search, stamp = @stamp
         WHERE @stamp > stamp`,
        { ...body, tier: body.tier ?? null, tenant, name, email, barcode, search, stamp },
      )
    })
    journal.erasing.listen((subject) =>
      store.run(
        "UPDATE passes SET name = '', email = NULL, barcode = NULL, search = '' WHERE id = ?",
        subject,
      ),
    )
  }

  save(tenant: string, pass: ListedPass): void {
    const { id, eventId, issuedAt, tier, barcodeGeneration, name, email, barcode } = pass
    this.#record(
      tenant,
      { id, eventId, issuedAt, tier, barcodeGeneration },
      { subject: id, data: { name, email, barcode } },
    )
  }

  find(tenant: string, id: string): ListedPass | undefined {
    const row = this.#store.get<Row>('SELECT * FROM passes WHERE id = ? AND tenant = ?', id, tenant)
    return row && fromRow(row)
  }

  get(tenant: string, id: string): ListedPass {
    const pass = this.find(tenant, id)
    if (!pass) throw notFound('pass')
    return pass
  }

  /** The event's own pass if it has one with this barcode, else another event's. */
  withBarcode(tenant: string, eventId: string, barcode: string): ListedPass | undefined {
    const row = this.#store.get<Row>(
      'SELECT * FROM passes WHERE barcode = ? AND tenant = ? ORDER BY event_id = ? DESC, id',
      barcode,
      tenant,
      eventId,
    )
    return row && fromRow(row)
  }

  /** In the order of their names. It reads one narrow index from end to end at worst. */
  search(tenant: string, eventId: string, query: string, limit: number): ListedPass[] {
    const terms = searchTerms(query)
    if (terms.length === 0) return []
    const holdsEach = terms.map(() => 'instr(search, ?)').join(' AND ')
    return this.#store
      .all<Row>(
        `SELECT * FROM passes INDEXED BY passes_by_search
         WHERE event_id = ? AND ${holdsEach} AND tenant = ? ORDER BY search LIMIT ?`,
        eventId,
        ...terms,
        tenant,
        limit,
      )
      .map(fromRow)
  }

  tiers(eventId: string): string[] {
    const sql =
      'SELECT DISTINCT tier FROM passes WHERE event_id = ? AND tier IS NOT NULL ORDER BY tier LIMIT 500'
    return this.#store.all<{ tier: string }>(sql, eventId).map(({ tier }) => tier)
  }

  newest(tenant: string, eventId: string, limit: number): ListedPass[] {
    return this.#store
      .all<Row>(
        'SELECT * FROM passes WHERE event_id = ? AND tenant = ? ORDER BY issued_at DESC, rowid DESC LIMIT ?',
        eventId,
        tenant,
        limit,
      )
      .map(fromRow)
  }
}
