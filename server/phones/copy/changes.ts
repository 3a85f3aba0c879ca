import { type Cursor, earlyDigest, visitsDigest } from './cursor.ts'
import { newsSince } from './place.ts'
import type { Reading } from './reading.ts'
import { type Rows, rowsOf } from './rows.ts'
import type { Subject } from './subject.ts'

/** The most entries of one journal, and the most passes of a sweep, in one answer. */
const CHANGES_AT_ONCE = 2000
const MAX_URGENT = 100

const VISITED = `SELECT DISTINCT pass_id FROM visits WHERE event_id = @eventId AND pass_id > @after
  ORDER BY pass_id LIMIT ${CHANGES_AT_ONCE}`
const EARLY = "SELECT subject FROM journal_early WHERE tenant = @tenant AND type LIKE 'pass.%'"

export interface Changes extends Pick<Rows, 'rows' | 'gone'> {
  cursor: Cursor
  more: boolean
}

/** The journal says which passes to read again. So a scan writes nothing for phones' sake. */
export function changesSince(reading: Reading, subject: Subject, since: Cursor): Changes {
  const { tenant, event } = subject.shape
  const { place, more, passIds } = newsSince(reading, tenant, since.place, CHANGES_AT_ONCE)

  // A revocation must not wait behind an import.
  for (const [origin, seq] of more ? place : [])
    for (const { type, body } of reading.journal.early.newest(origin, seq, MAX_URGENT))
      if (type.startsWith('pass.')) passIds.add((body as { id: string }).id)

  const early = earlyDigest(reading)
  if (early !== since.early) for (const id of reading.texts(EARLY, { tenant })) passIds.add(id)

  const visits = visitsDigest(reading, subject)
  const after = visits === since.visits ? since.sweptTo : ''
  const swept = after === undefined ? [] : reading.texts(VISITED, { eventId: event.id, after })
  for (const id of swept) passIds.add(id)
  const sweptTo = swept[CHANGES_AT_ONCE - 1]

  const { rows, gone, partyByName } = rowsOf(reading, subject, since.firstDay, [...passIds])
  // A companion's name can give a party to a host whom no entry names.
  // If such a party ends, the others keep its key until their own rows change. No verdict depends on it.
  const hosts = new Set(partyByName.flatMap((id) => reading.parties.membersOf(tenant, id)))
  rows.push(...rowsOf(reading, subject, since.firstDay, [...hosts.difference(passIds)]).rows)
  return {
    rows,
    gone,
    more: more || sweptTo !== undefined,
    cursor: { ...since, place, early, visits, sweptTo },
  }
}
