import { ticketKey } from '../codes/link-key.ts'
import { nameWords, searchTerms } from '../search/words.ts'
import { barcodeDigest, type CopiedPass, type CopyHead, type PassRow, unpackPass } from './copy.ts'

const PLAIN_NAME = /^[a-z]+( [a-z]+)*$/i

interface Kept {
  row: PassRow
  /** The name's words, each after a space, and a space at the end. */
  text: string
}

/** Most names need no folding, and a phone reads 100,000 of them as it starts. */
function textOf(name: string): string {
  const words = PLAIN_NAME.test(name) ? [name.toLowerCase()] : new Set(nameWords(name))
  // Joining makes one flat string, where a template would keep its pieces too.
  return ['', ...words, ''].join(' ')
}

/** Most keys have one pass, and an array for each would double the memory. */
class Index {
  readonly #ids = new Map<string, string | string[]>()

  get(key: string): string[] {
    const ids = this.#ids.get(key) ?? []
    return typeof ids === 'string' ? [ids] : ids
  }

  add(key: string | undefined, id: string): void {
    if (!key) return
    const ids = this.#ids.get(key)
    if (Array.isArray(ids)) ids.push(id)
    else this.#ids.set(key, ids ? [ids, id] : id)
  }

  remove(key: string | undefined, id: string): void {
    if (!key) return
    const others = this.get(key).filter((one) => one !== id)
    if (others.length > 0) this.#ids.set(key, others)
    else this.#ids.delete(key)
  }
}

/** Of two passes with one barcode, the one that it first let in is meant, or else one that is still valid. */
function twinRank({ barcodeUsed, status, generation = 0, barcodeGeneration = 0 }: CopiedPass): number {
  return barcodeUsed ?? Number.MAX_SAFE_INTEGER - Number(!status && generation <= barcodeGeneration)
}

/** The rows of a phone's copy. They stay packed until one is asked for. */
export class Guests {
  readonly #kept = new Map<string, Kept>()
  readonly #byBarcode = new Index()
  readonly #byParty = new Index()

  put(row: PassRow): void {
    const [id, name, , barcode, particulars] = row
    this.remove(id)
    this.#kept.set(id, { row, text: name && textOf(name) })
    this.#byBarcode.add(barcode, id)
    this.#byParty.add(particulars?.party, id)
  }

  remove(id: string): void {
    const row = this.#kept.get(id)?.row
    if (!row) return
    this.#kept.delete(id)
    this.#byBarcode.remove(row[3], id)
    this.#byParty.remove(row[4]?.party, id)
  }

  find(id: string): CopiedPass | undefined {
    const row = this.#kept.get(id)?.row
    return row && unpackPass(row)
  }

  inParty(party: string): string[] {
    return this.#byParty.get(party)
  }

  /** Those who have come in, or have been ticked off in a roll call. */
  *withPast(): Generator<string> {
    for (const { row } of this.#kept.values()) if (row[5] || row[4]?.safe) yield row[0]
  }

  /** The first admitted event that has the barcode is meant. A key that two links share finds only an exact match. */
  withTicket({ salt, event, events }: CopyHead, code: string): CopiedPass | undefined {
    const all = this.#byBarcode.get(barcodeDigest(salt, ticketKey(code))).flatMap((id) => this.find(id) ?? [])
    const own = events
      .map(({ id }) => all.filter(({ eventId = event.id }) => eventId === id))
      .find(({ length }) => length > 0)
    if (!own) return undefined
    const isOneBarcode = own.every(({ link }) => link === own[0]?.link)
    const whole = isOneBarcode ? '' : barcodeDigest(salt, code)
    return own
      .filter(({ barcode, link = barcode }) => isOneBarcode || link === whole)
      .sort((a, b) => twinRank(a) - twinRank(b) || (a.id < b.id ? -1 : 1))[0]
  }

  /** Names with more of the words in full come first, and then by the alphabet. */
  search(query: string, limit: number): CopiedPass[] {
    const terms = searchTerms(query)
    if (terms.length === 0 && query.trim()) return []
    const words = terms.map((term) => `${term} `)
    const best: (Kept & { rank: number })[] = []
    for (const { row, text } of this.#kept.values()) {
      if (!text || !terms.every((term) => text.includes(term))) continue
      const rank = words.reduce((sum, word) => sum + Number(text.includes(word)), 0)
      let at = best.length
      for (let other; (other = best[at - 1]); at--)
        if (other.rank > rank || (other.rank === rank && other.text <= text)) break
      if (at === limit) continue
      best.splice(at, 0, { row, text, rank })
      if (best.length > limit) best.pop()
    }
    return best.map(({ row }) => unpackPass(row))
  }
}
