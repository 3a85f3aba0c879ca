import { type Entry, entryOf, isNear, type NameWord, scorerOf, type Searchable } from './matching.ts'
import { wordOf } from './near.ts'

export interface Hit {
  id: string
  near: boolean
}

export interface Query {
  text: string
  limit: number
}

interface Scored {
  entry: Entry
  score: number
  /** The place of its index among those that are searched. */
  place: number
}

/**
 * One event's guests, folded for searching. It is kept in memory only, so it costs an import nothing and leaves no
 * copy of a name on the disk.
 */
export class EventIndex {
  readonly entries = new Map<string, Entry>()
  readonly #words = new Map<string, NameWord>()

  /** An erased guest has no name, and leaves the index. */
  put(guest: Searchable): void {
    if (guest.name) this.entries.set(guest.id, entryOf(guest, this.#share))
    else this.entries.delete(guest.id)
  }

  readonly #share = (text: string): NameWord => {
    let word = this.#words.get(text)
    if (!word) {
      const { letters, sound, otherSound } = wordOf(text)
      this.#words.set(text, (word = { text, letters, sound, otherSound, judgedFor: undefined, score: 0 }))
    }
    return word
  }
}

function bestFirst(a: Scored, b: Scored): number {
  const order = b.score - a.score || a.place - b.place
  if (order) return order
  const key = a.entry.name === b.entry.name ? 'id' : 'name'
  return a.entry[key] < b.entry[key] ? -1 : 1
}

/** Among equal matches an earlier index comes first, and then the order of the names. */
export function search(indexes: EventIndex[], { text, limit }: Query): Hit[] {
  const scoreOf = scorerOf(text)
  let best: Scored[] = []
  let worstKept: Scored | undefined
  for (const [place, { entries }] of indexes.entries()) {
    for (const entry of entries.values()) {
      const score = scoreOf(entry)
      if (score === 0) continue
      const scored = { entry, score, place }
      if (worstKept && bestFirst(scored, worstKept) > 0) continue
      if (best.push(scored) < 2 * limit) continue
      best = best.sort(bestFirst).slice(0, limit)
      worstKept = best.at(-1)
    }
  }
  return best
    .sort(bestFirst)
    .slice(0, limit)
    .map(({ entry, score }) => ({ id: entry.id, near: isNear(score) }))
}
