import type { Reading } from './reading.ts'

/** How far each computer's journal goes. The hybrid time tells apart two entries that were given the same number. */
export type Place = [origin: string, seq: number, hlc: number][]

/** What the journals say between two places. */
export interface News {
  place: Place
  /** The journals go further. */
  more: boolean
  /** The passes that the entries name, of any event. */
  passIds: Set<string>
  types: Set<string>
}

const NEXT_END =
  'SELECT origin, seq, hlc FROM journal WHERE origin < ? ORDER BY origin DESC, seq DESC LIMIT 1'

/**
 * An entry about a pass names it in one of these ways. A phone's verdict may name none, and yet take the place of the
 * server's on a pass. A sealed entry is no JSON, and about no pass.
 */
const NAMED = `SELECT type, iif(type LIKE 'pass.%', body ->> 'id', body ->> 'passId') AS passId,
    CASE WHEN type = 'personal.erased' THEN body ->> 'subjects'
      WHEN body ->> 'phone' NOT NULL
        THEN (SELECT json_group_array(pass_id) FROM outranked_verdicts WHERE scan_id = body ->> 'scanId' AND pass_id NOT NULL)
    END AS subjects
  FROM journal WHERE origin = @origin AND seq > @after AND seq <= @last AND tenant = @tenant
    AND iif(json_valid(body), body ->> 'look' IS NOT 1, 0)`

export function endOfJournals({ store }: Reading): Place {
  const place: Place = []
  for (let before = '~'; ;) {
    const end = store.get<{ origin: string; seq: number; hlc: number }>(NEXT_END, before)
    if (!end) return place
    place.push([end.origin, end.seq, end.hlc])
    before = end.origin
  }
}

/** False if the journals no longer go that far, as after a restore. */
export function isInJournals({ journal }: Reading, place: Place): boolean {
  return place.every(([origin, seq, hlc]) => journal.hlcOf(origin, seq) === hlc)
}

function seqIn(place: Place, origin: string): number {
  return place.find(([one]) => one === origin)?.[1] ?? 0
}

export function entriesSince(reading: Reading, place: Place): number {
  return endOfJournals(reading).reduce((sum, [origin, seq]) => sum + seq - seqIn(place, origin), 0)
}

/** The limit is for each journal, so that one computer's import holds back no other's entries. */
export function newsSince(reading: Reading, tenant: string, since: Place, limit = Infinity): News {
  const { store, journal } = reading
  const news: News = { place: [], more: false, passIds: new Set(), types: new Set() }
  for (const [origin, end] of endOfJournals(reading)) {
    const after = seqIn(since, origin)
    const last = Math.min(end, after + limit)
    const entries = store.all<{ type: string; passId: string | null; subjects: string | null }>(NAMED, {
      origin,
      after,
      last,
      tenant,
    })
    for (const { type, passId, subjects } of entries) {
      news.types.add(type)
      if (passId) news.passIds.add(passId)
      if (subjects) for (const id of JSON.parse(subjects) as string[]) news.passIds.add(id)
    }
    news.place.push([origin, last, journal.hlcOf(origin, last) ?? 0])
    news.more ||= last < end
  }
  return news
}
