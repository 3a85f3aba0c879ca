import type { PassFacts } from '../../shared/codes/code-header.ts'
import { linkKey, ticketKey } from '../../shared/codes/link-key.ts'
import { tierTag } from '../../shared/codes/tier-tag.ts'
import type { Guest } from '../../shared/passes/passes.ts'
import { notFound } from '../base/errors.ts'
import type { Signal } from '../base/signal.ts'
import type { Recorder } from '../store/journal.ts'
import type { Storage } from '../store/storage.ts'
import type { Store } from '../store/store.ts'
import { keepInitialExtras, type PersonalChange } from './extras-log.ts'
import { type Edits, editsBetween, mergeDetails, savedDetails, type StampedDetails } from './pass-edits.ts'
import { searchTerms, searchText } from '../../shared/search/words.ts'
import { holderAmong } from './twins.ts'

/** Whose pass it is, and for what. Its status is kept apart, in `PassStates`. */
export interface ListedPass extends Guest {
  id: string
  eventId: string
  issuedAt: number
  /** The generation in which the barcode was given, so that a reissue ends it with the other media. */
  barcodeGeneration: number
  /** The guest has been on an imported list, so a later one may cancel them. */
  imported?: true
  /** The guest came with another credential, so no computer issued this pass. */
  enlisted?: true
  /** It was sold at the door, and has no name unless staff add one. */
  walkUp?: true
}

type PublicPart = Pick<
  ListedPass,
  'id' | 'eventId' | 'issuedAt' | 'tier' | 'barcodeGeneration' | 'imported' | 'enlisted' | 'walkUp'
> & { edits?: Edits }

/** What an import's first save tells beside the details. */
interface Provenance {
  /** The source, and its id of the ticket. */
  listedAs?: string
  nameless?: true
  /** Its order, party and fields. An entry of their own would double what an import writes to the journal. */
  extras?: PersonalChange
}

type PersonalPart = Pick<ListedPass, 'name' | 'email' | 'barcode'> & Provenance

interface Row {
  id: string
  event_id: string
  name: string
  email: string | null
  tier: string | null
  barcode: string | null
  barcode_generation: number
  issued_at: number
  imported: number
  walk_up: number
  stamp: string
  edits: string | null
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
    imported: row.imported ? true : undefined,
    walkUp: row.walk_up ? true : undefined,
  }
}

function stampedOf(row: Row): StampedDetails {
  return { details: fromRow(row), stamp: row.stamp, edits: row.edits }
}

const DETAIL_COLUMNS =
  'name, email, tier, barcode, link_key, barcode_generation, imported, search, stamp, edits'

const ADD = `INSERT INTO passes (id, tenant, event_id, issued_at, first_stamp, issued_by, listed_as, ${DETAIL_COLUMNS})
  VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING`

function detailValues({ details, stamp, edits }: StampedDetails): (string | number | null)[] {
  const { name, email = null, tier = null, barcode = null, barcodeGeneration, imported } = details
  const search = name && searchText(details)
  const key = linkKey(barcode ?? '') ?? null
  return [name, email, tier, barcode, key, barcodeGeneration, imported ? 1 : 0, search, stamp, edits]
}

export function factsOf({ id, eventId, tier }: ListedPass, generation: number): PassFacts {
  return { passId: id, eventId, generation, tierTag: tierTag(tier) }
}

export class GuestList {
  readonly #store: Store
  readonly #record: Recorder<PublicPart, PersonalPart>

  constructor({ store, journal }: Storage, passChanging: Signal<string>) {
    this.#store = store
    this.#record = journal.define('pass.saved', ({ origin, tenant, body, personal }, stamp) => {
      const { tier, barcodeGeneration, imported } = body
      const { name = '', email, barcode, listedAs = null, extras } = personal?.data ?? {}
      const details = { name, email, barcode, tier, barcodeGeneration, imported }
      const saved = savedDetails(details, body.edits, stamp)
      const issuedBy = body.enlisted ? '' : origin
      if (extras) keepInitialExtras(store, tenant, body, extras, stamp)
      const added = store.run(
        ADD,
        body.id,
        tenant,
        body.eventId,
        body.issuedAt,
        stamp,
        issuedBy,
        listedAs,
        ...detailValues(saved),
      )
      if (body.walkUp) store.run('UPDATE passes SET walk_up = 1 WHERE id = ?', body.id)
      const known = added === 0 && this.#row(tenant, body.id)
      if (!known) return passChanging.emit(body.id)
      store.run(
        `UPDATE passes SET (${DETAIL_COLUMNS}) = (?, ?, ?, ?, ?, ?, ?, ?, ?, ?) WHERE id = ?`,
        ...detailValues(mergeDetails(stampedOf(known), saved)),
        body.id,
      )
      // Two computers can each make the same pass, from one list or from one holder's credential.
      store.run('UPDATE passes SET issued_at = min(issued_at, ?) WHERE id = ?', body.issuedAt, body.id)
      const sql =
        'UPDATE passes SET first_stamp = @stamp, issued_by = @issuedBy WHERE id = @id AND @stamp < first_stamp'
      store.run(sql, { id: body.id, stamp, issuedBy })
      if (listedAs)
        store.run(
          "UPDATE passes SET listed_as = max(ifnull(listed_as, ''), ?) WHERE id = ?",
          listedAs,
          body.id,
        )
      passChanging.emit(body.id)
    })
    journal.erasing.listen((subject) => {
      const sql =
        "UPDATE passes SET name = '', email = NULL, barcode = NULL, link_key = NULL, listed_as = NULL, search = '' WHERE id = ?"
      if (store.run(sql, subject) > 0) passChanging.emit(subject)
    })
  }

  save(tenant: string, pass: ListedPass): void {
    const known = this.#row(tenant, pass.id)
    this.#write(tenant, pass, known && editsBetween(stampedOf(known), pass))
  }

  /** An import's first save of a pass, under an id that is not in use. */
  add(tenant: string, pass: ListedPass, provenance: Provenance): void {
    this.#write(tenant, pass, undefined, provenance)
  }

  #write(tenant: string, pass: ListedPass, edits?: Edits, provenance?: Provenance): void {
    const { id, eventId, issuedAt, tier, barcodeGeneration, imported, enlisted, name, email, barcode } = pass
    this.#record(
      tenant,
      { id, eventId, issuedAt, tier, barcodeGeneration, imported, enlisted, walkUp: pass.walkUp, edits },
      { subject: id, data: { name, email, barcode, ...provenance } },
    )
  }

  find(tenant: string, id: string): ListedPass | undefined {
    const row = this.#row(tenant, id)
    return row && fromRow(row)
  }

  /** Reads only what a verdict needs, because each further column slows a scan. */
  nameAndTier(
    tenant: string,
    id: string,
  ): Pick<ListedPass, 'name' | 'tier' | 'eventId' | 'walkUp'> | undefined {
    const sql = 'SELECT name, tier, event_id FROM passes WHERE id = ? AND tenant = ?'
    const row = this.#store.get<Pick<Row, 'name' | 'tier' | 'event_id'>>(sql, id, tenant)
    if (!row) return undefined
    const walkUp = row.name ? undefined : this.find(tenant, id)?.walkUp
    return { name: row.name, tier: row.tier ?? undefined, eventId: row.event_id, walkUp }
  }

  get(tenant: string, id: string): ListedPass {
    const pass = this.find(tenant, id)
    if (!pass) throw notFound('pass')
    return pass
  }

  /** The event's own pass if it has one with exactly this barcode, else another event's. */
  withBarcode(tenant: string, eventId: string, barcode: string): ListedPass | undefined {
    const exact = this.#withKeyOf(tenant, barcode).filter((pass) => pass.barcode === barcode)
    const own = exact.filter((pass) => pass.eventId === eventId)
    return holderAmong(this.#store, tenant, own) ?? exact[0]
  }

  /**
   * Like `withBarcode`, for any form of the barcode. An exact match wins, and a key that two barcodes share finds
   * neither.
   */
  withTicket(tenant: string, eventIds: string[], code: string): ListedPass | undefined {
    const all = this.#withKeyOf(tenant, code)
    const eventId = eventIds.find((id) => all.some((pass) => pass.eventId === id))
    const own = all.filter((pass) => pass.eventId === eventId)
    if (own.length === 0) return all.find((pass) => pass.barcode === code) ?? all[0]
    const isOneBarcode = own.every(({ barcode }) => barcode === own[0]?.barcode)
    return holderAmong(this.#store, tenant, isOneBarcode ? own : own.filter((pass) => pass.barcode === code))
  }

  /** Each name, address and barcode that it has been saved with. None once it is erased. */
  versionsOf(id: string): Pick<Guest, 'name' | 'email' | 'barcode'>[] {
    const sql = `SELECT data FROM journal_personal CROSS JOIN journal USING (origin, seq)
      WHERE subject = ? AND type = 'pass.saved'`
    return this.#store.all<{ data: string }>(sql, id).map(({ data }) => JSON.parse(data) as PersonalPart)
  }

  /** The stamp of the last save of the pass's details. */
  stampOf(id: string): string {
    return this.#store.get<{ stamp: string }>('SELECT stamp FROM passes WHERE id = ?', id)?.stamp ?? ''
  }

  /** Gives an erasure the guests who have words that begin with these. At worst it reads one narrow index from end to end. */
  withWords(tenant: string, eventId: string, query: string, limit: number): ListedPass[] {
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

  /** Counts across all tenants. */
  countIssuedBy(kiosk: string): number {
    const sql = 'SELECT count(*) AS count FROM passes WHERE issued_by = ?'
    return this.#store.get<{ count: number }>(sql, kiosk)?.count ?? 0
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

  #row(tenant: string, id: string): Row | undefined {
    return this.#store.get<Row>('SELECT * FROM passes WHERE id = ? AND tenant = ?', id, tenant)
  }

  #withKeyOf(tenant: string, barcode: string): ListedPass[] {
    return this.#store
      .all<Row>(
        `SELECT * FROM passes INDEXED BY passes_by_barcode
         WHERE coalesce(link_key, barcode) = ? AND barcode IS NOT NULL AND tenant = ?`,
        ticketKey(barcode),
        tenant,
      )
      .map(fromRow)
      .sort((a, b) => (a.id < b.id ? -1 : 1))
  }
}
