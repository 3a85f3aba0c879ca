import type { CopyHead } from '../../../shared/phone/copy.ts'
import { keysOf } from '../../watch-list/entries.ts'
import { endOfJournals, newsSince, type Place } from './place.ts'
import type { Reading } from './reading.ts'
import { admittedIds, nowOf, type Subject } from './subject.ts'

const MAX_KEPT = 20
const RAREST_FIRST = '9876543210zqxjkvbpygfwmucldrhsnioate'
const WATCH_TYPES = ['watch.saved', 'watch.namesake-marked', 'personal.erased']

const OF_EVENTS = 'event_id IN (SELECT value FROM json_each(@admitted)) AND tenant = @tenant'
const ALL = `SELECT id, name, email FROM passes INDEXED BY passes_by_event WHERE ${OF_EVENTS}`
const SOME = `SELECT id, name, email FROM passes WHERE id IN (SELECT value FROM json_each(@ids)) AND +${OF_EVENTS}`

/**
 * A quick test in SQL that passes each text which can have one of the keys. A key of ASCII text has only letters of
 * that text, so the text has those that all the keys share.
 */
function mayHave(column: 'name' | 'email', keys: string[]): string {
  if (keys.length === 0) return '0'
  const shared = [...RAREST_FIRST].filter((letter) => keys.every((key) => key.includes(letter)))
  const hasAll = [...shared.map((letter) => `${column} LIKE '%${letter}%'`), '1'].join(' AND ')
  return `(${hasAll} OR octet_length(${column}) > length(${column}))`
}

function whoMayHave(keys: string[]): string {
  const { name = [], email = [] } = Object.groupBy(keys, (key) => (key.startsWith('@') ? 'email' : 'name'))
  return `${ALL} AND (${mayHave('name', name)} OR ${mayHave('email', email)})`
}

interface Guest {
  id: string
  name: string
  email: string | null
}

interface Known {
  place: Place
  keys: Set<string>
  /** Each pass that shares a key with an entry, and until when it is stopped. A namesake's time is 0. */
  matches: Map<string, number>
}

/** Which passes the watch list stops. Comparing every name takes long, so that is done only for a new name or address. */
export class WatchedPasses {
  /** By event, the latest used last. */
  readonly #kept = new Map<string, Known>()

  of(reading: Reading, subject: Subject): CopyHead['watched'] {
    const key = admittedIds(subject.shape)
    const known = this.#caughtUp(reading, subject, this.#kept.get(key))
    this.#kept.delete(key)
    this.#kept.set(key, known)
    for (const [oldest] of this.#kept) if (this.#kept.size > MAX_KEPT) this.#kept.delete(oldest)
    const now = nowOf(subject)
    return [...known.matches]
      .flatMap(([id, until]) => (until > now ? { id, until: until < Infinity ? until : undefined } : []))
      .sort((a, b) => (a.id < b.id ? -1 : 1))
  }

  #caughtUp(reading: Reading, { shape }: Subject, known?: Known): Known {
    const { tenant } = shape
    const news = known?.keys.size ? newsSince(reading, tenant, known.place) : undefined
    const isEdited = !news || WATCH_TYPES.some((type) => news.types.has(type))
    const keys =
      known && !isEdited
        ? known.keys
        : new Set(reading.texts('SELECT key FROM watch_keys WHERE tenant = @tenant', { tenant }))
    const place = endOfJournals(reading)
    if (keys.size === 0) return { place, keys, matches: new Map() }

    const kept = news && known
    const newKeys = [...keys].filter((one) => !kept?.keys.has(one))
    const matches = new Map(kept?.matches)
    const ids = [...(news?.passIds ?? []), ...(isEdited ? matches.keys() : [])]
    for (const id of ids) matches.delete(id)
    const values = { tenant, admitted: admittedIds(shape), ids: JSON.stringify(ids) }
    const guests = [SOME, ...(newKeys.length > 0 ? [whoMayHave(newKeys)] : [])].flatMap((sql) =>
      reading.store.all<Guest>(sql, values),
    )
    for (const { id, name, email } of guests) {
      if (!keysOf({ name, email: email ?? undefined }).some((one) => keys.has(one))) continue
      const ends = reading.watchList
        .matches(tenant, { id })
        .map(({ namesake, until }) => (namesake ? 0 : until ? Date.parse(until) : Infinity))
      matches.set(id, Math.max(0, ...ends))
    }
    return { place, keys, matches }
  }
}
