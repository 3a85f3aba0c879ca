import type Database from 'better-sqlite3'
import type { Undone } from '../../shared/guest-lists/changes.ts'
import { fieldOf, type Fields } from '../../shared/passes/fields.ts'
import type { DoneImport } from './import-history.ts'
import { type Amendment, type Change, DETAILS, type Said } from './steps.ts'

type Current = { id: string; entered: number } & Record<
  (typeof DETAILS)[number] | 'order' | 'fields',
  string | null
>

const ENTERED = `EXISTS (SELECT 1 FROM verdicts WHERE pass_id = p.id AND decision = 'admit' AND stamp > @stamp
  AND NOT look AND verdicts.id NOT IN (SELECT id FROM undone_verdicts)) AS entered`

/** A pass that another source has spoken of since is that source's too, and stays. */
const ADDED = `SELECT id, ${ENTERED} FROM passes p
  WHERE event_id = @eventId AND tenant = @tenant AND issued_at = @at AND issued_by = @origin AND first_stamp > @stamp
    AND imported AND listed_as IS NULL AND NOT EXISTS (SELECT 1 FROM pass_listings WHERE id = p.id)`

const CHANGED = `SELECT p.id, name, email, tier, barcode, order_number AS "order", fields, said, undo, ${ENTERED}
  FROM passes p CROSS JOIN pass_listings l ON l.id = p.id LEFT JOIN pass_extras e ON e.id = p.id
  WHERE p.event_id = @eventId AND p.tenant = @tenant AND import_id = @id AND undo NOT NULL`

/** Leaves out whatever has been changed again since. */
function stillAsSaid(undo: Amendment, said: Said, pass: Current): Amendment {
  const { update = {}, extras = {} } = undo
  const isAsSaid = (now?: string | null, then?: string): boolean => (now ?? '') === (then ?? '')
  const details = DETAILS.filter((detail) => detail in update && isAsSaid(pass[detail], said[detail]))
  const known = JSON.parse(pass.fields ?? '{}') as Fields
  const fields = Object.entries(extras.fields ?? {}).filter(([label]) =>
    isAsSaid(fieldOf(known, label), fieldOf(said.fields, label)),
  )
  return {
    ...undo,
    update: details.length > 0 ? Object.fromEntries(details.map((one) => [one, update[one]])) : undefined,
    extras: {
      ...extras,
      order: isAsSaid(pass.order, said.order) ? extras.order : undefined,
      fields: Object.fromEntries(fields),
    },
    transfer: details.includes('name') ? undo.transfer : undefined,
  }
}

/** The steps that take an import back. A pass cannot be deleted, so those that it made are put on hold. */
export function planUndo(
  db: Database.Database,
  event: { tenant: string; eventId: string },
  { id, at, stamp, origin }: DoneImport,
  now: string,
): { changes: Change[]; outcome: Undone } {
  const changes: Change[] = []
  let entered = 0
  const added = db.prepare<object, Pick<Current, 'id' | 'entered'>>(ADDED)
  for (const pass of added.iterate({ ...event, at: Date.parse(at), stamp, origin })) {
    if (pass.entered) entered++
    else changes.push({ id: pass.id, status: 'suspended', refund: { kind: 'undone', at: now } })
  }
  const changed = db.prepare<object, Current & Record<'said' | 'undo', string>>(CHANGED)
  for (const pass of changed.iterate({ ...event, id, stamp })) {
    const [undo, said] = [JSON.parse(pass.undo) as Amendment, JSON.parse(pass.said) as Said]
    if (pass.entered) entered++
    else changes.push({ id: pass.id, ...stillAsSaid(undo, said, pass) })
  }
  return { changes, outcome: { undone: changes.length, entered } }
}
