import type { Fields } from '../../../shared/passes/fields.ts'
import {
  barcodeDigest,
  type CopiedAnswer,
  type CopiedPass,
  lostKeyClaim,
  markOf,
  packPass,
  type PassRow,
} from '../../../shared/phone/copy.ts'
import { sha256 } from '../../base/digest.ts'
import { fieldsForSteps, fieldsToShow, nameToTell, ofAge } from './personal.ts'
import type { Reading } from './reading.ts'
import { admittedIds, type Subject } from './subject.ts'
import { whereaboutsReader } from './whereabouts.ts'

const PARTY_KEY_LENGTH = 10

/** What a pass has, so that only that is looked up. Most passes have none of it. */
const HAS = { state: 1, verdicts: 2, visits: 4, lists: 8, answers: 16, ticks: 32 }

/** All but the first two are null for a pass that has no such thing. */
interface Found {
  id: string
  has: number
  eventId: string | null
  name: string | null
  email: string | null
  tier: string | null
  barcode: string | null
  linkKey: string | null
  barcodeGeneration: number | null
  imported: number | null
  walkUp: number | null
  orderNumber: string | null
  party: string | null
  fields: string | null
  listOnly: number | null
}

const FIND = `SELECT wanted AS id,
    ${HAS.state} * (EXISTS (SELECT 1 FROM pass_states WHERE tenant = @tenant AND id = wanted)
      OR EXISTS (SELECT 1 FROM journal_early WHERE subject = wanted AND tenant = @tenant AND type LIKE 'pass.%'))
    + ${HAS.verdicts} * EXISTS (SELECT 1 FROM verdicts WHERE pass_id = wanted)
    + ${HAS.visits} * EXISTS (SELECT 1 FROM visits WHERE event_id = @eventId AND pass_id = wanted)
    + ${HAS.lists} * EXISTS (SELECT 1 FROM pass_lists WHERE pass_id = wanted)
    + ${HAS.answers} * EXISTS (SELECT 1 FROM step_answers WHERE pass_id = wanted AND event_id = @eventId)
    + ${HAS.ticks} * EXISTS (SELECT 1 FROM roll_call_ticks WHERE event_id = @eventId AND pass_id = wanted) AS has,
    passes.event_id AS eventId, name, email, tier, barcode, link_key AS linkKey, barcode_generation AS barcodeGeneration,
    imported, walk_up AS walkUp, order_number AS orderNumber, given_party AS party, fields, list_only AS listOnly
  FROM (SELECT value AS wanted FROM json_each(@ids)) LEFT JOIN passes ON passes.id = wanted AND passes.tenant = @tenant
    LEFT JOIN pass_extras ON pass_extras.id = wanted AND pass_extras.tenant = @tenant`

/** A pass that this computer has not been told of may be this event's, and its revocation must count. */
const MEMBERS = `SELECT id FROM passes INDEXED BY passes_by_event
    WHERE event_id IN (SELECT value FROM json_each(@admitted)) AND tenant = @tenant
  UNION ALL SELECT pass_id FROM visits WHERE event_id = @eventId
  UNION ALL SELECT id FROM pass_states WHERE tenant = @tenant AND id NOT IN (SELECT id FROM passes)
  UNION ALL SELECT subject FROM journal_early
    WHERE tenant = @tenant AND type LIKE 'pass.%' AND subject NOT IN (SELECT id FROM passes)`

const PROVENANCE = `SELECT first_stamp AS issued, ifnull(generation_stamp, '') AS reissued
  FROM passes LEFT JOIN pass_states USING (tenant, id) WHERE id = +? AND issued_by <> ''`
const BINDINGS = 'SELECT kiosk, holder FROM pass_bindings WHERE tenant = +? AND id = +? AND generation = +?'

export interface Rows {
  rows: PassRow[]
  /** Those that have no row, and may have had one. */
  gone: string[]
  /** The passes whose party is known only by its names. */
  partyByName: string[]
}

/** The id of every pass that has a row. */
export function membersOf(reading: Reading, { shape }: Subject): Set<string> {
  const values = { tenant: shape.tenant, eventId: shape.event.id, admitted: admittedIds(shape) }
  return new Set(reading.texts(MEMBERS, values))
}

/** The same conditions as in `LostSignatures`. */
function lostKeysOf(
  { store, removals }: Reading,
  tenant: string,
  id: string,
  generation: number,
): string[] | undefined {
  const made = removals.length > 0 && store.get<{ issued: string; reissued: string }>(PROVENANCE, id)
  if (!made) return undefined
  const bindings = store.all<{ kiosk: string; holder: string }>(BINDINGS, tenant, id, generation)
  return removals.flatMap(({ kiosk, stamp: removedAt }, number) => [
    ...([made.issued, made.reissued].every((stamp) => stamp < removedAt || stamp.endsWith(kiosk))
      ? [lostKeyClaim(number)]
      : []),
    ...bindings.filter((one) => one.kiosk === kiosk).map(({ holder }) => lostKeyClaim(number, holder)),
  ])
}

function guestOf(
  reading: Reading,
  { shape, head }: Subject,
  firstDay: string,
  found: Found,
): Omit<CopiedPass, 'visits'> {
  const { id, has, eventId, email, tier, linkKey, barcodeGeneration, imported, walkUp, listOnly } = found
  const { orderNumber: order, party, fields: json } = found
  const name = found.name ?? ''
  const barcode = found.barcode ?? undefined
  const secrets = [barcode, linkKey ?? undefined, order ?? undefined]
  const guest = {
    id,
    name: name && nameToTell(name, secrets),
    tier: tier ?? undefined,
    eventId: eventId === shape.event.id ? undefined : (eventId ?? undefined),
    unlisted: eventId === null || undefined,
    erased: (!name && reading.journal.isErased(id)) || undefined,
    walkUp: !!walkUp || undefined,
  }
  const labels = shape.admitted.find((event) => event.id === (eventId ?? shape.event.id))?.labels
  // Staff have let in another event's pass. Its name is enough for a roll call.
  if (!labels) return guest
  const fields = json ? (JSON.parse(json) as Fields) : undefined
  const listed = {
    id,
    eventId: eventId ?? '',
    name,
    email: email ?? undefined,
    imported: !!imported || undefined,
  }
  const extras = { order: order ?? undefined, party: party ?? undefined }
  return Object.assign(guest, {
    barcode: barcode && barcodeDigest(head.salt, linkKey ?? barcode, sha256),
    link: barcode && linkKey ? barcodeDigest(head.salt, barcode, sha256) : undefined,
    barcodeGeneration: barcodeGeneration || undefined,
    lists: has & HAS.lists ? reading.passExtras.listsOf(id) : undefined,
    listOnly: !!listOnly || undefined,
    party: reading.parties
      .keyOf({ ...listed, issuedAt: 0, barcodeGeneration: 0 }, extras)
      ?.slice(0, PARTY_KEY_LENGTH),
    fields: fields && labels.length > 0 ? fieldsToShow(labels, { fields, barcode }, secrets) : undefined,
    stepFields: fields && fieldsForSteps(shape, fields),
    ofAge: fields && ofAge(shape, fields, firstDay),
  })
}

function wasAt({ store }: Reading, passId: string, eventId: string): boolean {
  return !!store.get('SELECT 1 FROM verdicts WHERE pass_id = +? AND +event_id = ?', passId, eventId)
}

/** The rows of those of the passes that belong in the copy. */
export function rowsOf(reading: Reading, subject: Subject, firstDay: string, ids: string[]): Rows {
  const result: Rows = { rows: [], gone: [], partyByName: [] }
  if (ids.length === 0) return result
  const { store, passStates, answerLog, verdictLog, removals } = reading
  const { tenant, event, admitted } = subject.shape
  const whereaboutsOf = whereaboutsReader(reading, subject)
  const answersOf = (id: string): CopiedAnswer[] =>
    answerLog
      .past(tenant, event.id, id)
      .map(({ stepId, kind, text, at, isUsed }) => [stepId, kind, markOf(text, sha256), at, isUsed])
  const values = { tenant, eventId: event.id, ids: JSON.stringify(ids) }

  for (const found of store.all<Found>(FIND, values)) {
    const { id, has, eventId } = found
    const isAdmitted = eventId === null ? has & HAS.state : admitted.some((one) => one.id === eventId)
    if (!isAdmitted && !(has & HAS.visits)) {
      if (has & HAS.state || (has & HAS.verdicts && wasAt(reading, id, event.id))) result.gone.push(id)
      continue
    }
    const pass: CopiedPass = Object.assign(
      guestOf(reading, subject, firstDay, found),
      has & (HAS.verdicts | HAS.ticks) ? whereaboutsOf(id, !!(has & HAS.ticks)) : { visits: [] },
    )
    if (has & HAS.state || removals.length > 0) {
      const { status, generation } = passStates.get(tenant, id)
      pass.status = status === 'valid' ? undefined : status
      pass.generation = generation || undefined
      pass.lostKeys = lostKeysOf(reading, tenant, id, generation)
    }
    if (has & HAS.answers) pass.answers = answersOf(id)
    const knew = has & (HAS.state | HAS.verdicts) ? verdictLog.lastActs(tenant, id) : []
    if (knew.length > 0) pass.knew = knew
    if (pass.party && !found.party && !found.orderNumber) result.partyByName.push(id)
    result.rows.push(packPass(pass))
  }
  return result
}
