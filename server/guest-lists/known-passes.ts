import type Database from 'better-sqlite3'
import { areaKey } from '../../shared/door/rules.ts'
import type { Guest, PassStatus } from '../../shared/passes/passes.ts'
import type { Refund } from '../../shared/passes/refund.ts'
import { GIFT_KIND } from '../lists/lists.ts'
import type { PersonalChange } from '../passes/extras-log.ts'
import { FILE_SOURCE, partsOfListedAs } from './listings.ts'
import type { Said } from './steps.ts'

const FLAGS = [
  'imported',
  'statusByStaff',
  'reissued',
  // A reissue has ended its barcode.
  'barcodeEnded',
  'hasGivenParty',
  'listOnly',
  // It is on the list that is being imported.
  'isMember',
  // That list is its only reason to exist.
  'isListsOwn',
  // A list's owner made it, and may hold its code.
  'isGift',
] as const
type Flag = (typeof FLAGS)[number]

/** A pass of the event as it was when the import began. */
export interface KnownPass extends Guest, Partial<Record<Flag, true>> {
  id: string
  status: PassStatus
  refund?: Refund
  /** The values that it was saved with before, if it has been changed. */
  earlier?: Guest[]
  order?: string
  /** As JSON, which takes less memory. */
  fields?: string
  /** Its party's key, whether that was given or comes from the order. */
  party?: string
  /** The importing source's id of it. */
  key?: string
  /** It was imported under a name that stands in for its holder's. */
  nameless?: true
  /** The importing source has spoken of it before. */
  hasOwnBase?: true
  /** That source's last word, or else every other's. Left out if the pass is still as it was imported. */
  bases?: Said[]
}

type Row = Pick<KnownPass, 'id' | 'name' | 'status'> &
  Record<'email' | 'tier' | 'barcode' | 'order' | 'fields' | 'party' | 'listedAs' | 'refund', string | null> &
  Record<Flag | 'nameless' | 'isTouched' | 'wasStopped', number | null>

interface Saved {
  origin: string
  seq: number
  type: string
  body: string
  data: string
}

const MAX_SHARED_TEXTS = 1000

const PASSES = `
  SELECT p.id, name, email, tier, barcode, imported, coalesce(status, 'valid') AS status, listed_as AS listedAs, refund,
    coalesce(s.status_stamp, '') NOT IN ('', coalesce(i.status_stamp, '')) AS statusByStaff,
    refund_stamp = '' AND (status = 'suspended' OR s.status_stamp <> i.status_stamp) AS wasStopped,
    generation > 0 AS reissued, barcode_generation < generation AS barcodeEnded,
    i.id NOT NULL OR (SELECT count(*) FROM journal_personal WHERE subject = p.id) > 1 AS isTouched,
    (SELECT 1 FROM journal_personal WHERE subject = p.id AND instr(data, '"nameless":true') AND data ->> 'name' = name) AS nameless,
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

const SAVES = `SELECT origin, seq, type, body, data FROM journal_personal CROSS JOIN journal USING (origin, seq)
  WHERE subject = ? AND type IN ('pass.saved', 'pass.extras-changed') ORDER BY hlc, origin`

const LISTINGS = 'SELECT source, ticket_key AS key, said FROM pass_listings WHERE id = ? AND said NOT NULL'

/** What the first import said: its save. If the pass was there before, the order and fields come next. */
function firstSaid(saves: Saved[]): Said | undefined {
  for (const { origin, seq, type, body, data } of saves) {
    const { imported, tier } = JSON.parse(body) as { imported?: true; tier?: string }
    if (type !== 'pass.saved' || !imported) continue
    const next = saves.find((other) => other.origin === origin && other.seq === seq + 1)
    const { name, nameless, email, barcode, extras } = JSON.parse(data) as Said & { extras?: PersonalChange }
    const { order, fields = [] } = extras ?? (JSON.parse(next?.data ?? '{}') as PersonalChange)
    const filled = fields.filter((field): field is [string, string] => field[1] !== null)
    return {
      name,
      nameless,
      email,
      tier,
      barcode,
      order: order ?? undefined,
      fields: Object.fromEntries(filled),
    }
  }
  return undefined
}

function guestIn({ data }: Saved): Guest {
  const { name, email, barcode } = JSON.parse(data) as Guest
  return { name, email, barcode }
}

export interface Reading {
  tenant: string
  eventId: string
  source: string
  /** The list that is imported onto. */
  list?: string
}

/** Erased guests have no name, and are left out. */
export function readKnownPasses(
  db: Database.Database,
  { tenant, eventId, source, list }: Reading,
): KnownPass[] {
  const savesOf = db.prepare<[string], Saved>(SAVES)
  const listingsOf = db.prepare<[string], { source: string; key: string | null; said: string }>(LISTINGS)

  function addHistory(pass: KnownPass, row: Row): void {
    const saves = savesOf.all(row.id)
    const earlier = saves.filter(({ type }) => type === 'pass.saved')
    if (earlier.length > 1) pass.earlier = earlier.map(guestIn)
    const listings = listingsOf.all(row.id)
    const own = listings.find((listing) => listing.source === source)
    if (own) {
      Object.assign(pass, {
        hasOwnBase: true,
        key: own.key ?? pass.key,
        bases: [JSON.parse(own.said) as Said],
      })
      return
    }
    const first = firstSaid(saves)
    // An older version kept only that it had changed the status.
    if (first && row.wasStopped) first.state = 'cancelled'
    const others = pass.hasOwnBase ? [] : listings.map(({ said }) => JSON.parse(said) as Said)
    pass.bases = first ? [first, ...others] : others
  }

  // Most passes repeat a few texts, and each copy would take memory.
  const texts = new Map<string, string>()
  function once<Text extends string>(text: Text): Text {
    if (texts.size < MAX_SHARED_TEXTS && !texts.has(text)) texts.set(text, text)
    return (texts.get(text) ?? text) as Text
  }

  const rows = db.prepare<object, Row>(PASSES).iterate({ eventId, tenant, list: list ? areaKey(list) : null })
  return Array.from(rows, (row) => {
    const first = partsOfListedAs(row.listedAs)
    const pass: KnownPass = {
      id: row.id,
      name: row.name,
      email: row.email ?? undefined,
      tier: row.tier === null ? undefined : once(row.tier),
      barcode: row.barcode ?? undefined,
      status: once(row.status),
      order: row.order ?? undefined,
      fields: row.fields ?? undefined,
      party: row.party ?? undefined,
      key: first.source === source ? first.key : undefined,
    }
    for (const flag of FLAGS) if (row[flag]) pass[flag] = true
    const isFirstSource = list
      ? row.isListsOwn
      : first.source === source && !(source === FILE_SOURCE && row.listOnly)
    if (row.imported && isFirstSource) pass.hasOwnBase = true
    if (row.nameless) pass.nameless = true
    if (row.refund) pass.refund = JSON.parse(row.refund) as Refund
    if (row.isTouched) addHistory(pass, row)
    return pass
  })
}
