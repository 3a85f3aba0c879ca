import type { ApplicationQuery, Sameness } from '../../shared/issuer/applications.ts'
import { nameWords, searchTerms } from '../../shared/search/words.ts'
import { nameKeys } from '../passes/name-keys.ts'
import type { Storage } from '../store/storage.ts'
import { claimsIn, guestIn } from './claims.ts'
import type { Application, Entry, Ledger } from './ledger.ts'

interface Digest {
  /** The words of the answers, each after a space. */
  words: string
  email?: string
  names: string[]
}

/** Finds applications by what they say. */
export class Lookup {
  readonly #ledger: Ledger
  /** By subject and stamp. The desk asks every few seconds, so each application's answers are read once. */
  readonly #digests = new Map<string, Map<string, Digest>>()

  constructor({ ledger, journal }: Storage & { ledger: Ledger }) {
    this.#ledger = ledger
    journal.erasing.listen((subject) => void this.#digests.delete(subject))
  }

  /** The queue has its oldest first, and `decided` its newest. */
  page(tenant: string, query: ApplicationQuery): { items: Application[]; total: number } {
    const { state, manifestId, q = '', limit, offset } = query
    const terms = searchTerms(q)
    const found = this.#ledger
      .entries(tenant, state === 'decided' ? ['approved', 'rejected'] : [state], manifestId)
      .filter((entry) => terms.every((term) => this.#digestOf(tenant, entry).words.includes(term)))
    if (state === 'decided') found.reverse()
    const items = found.slice(offset, offset + limit).map(({ id }) => this.#ledger.get(tenant, id))
    return { items, total: found.length }
  }

  /** Gives a function that lists what the same person seems to have sent before, the oldest first. */
  repeatFinder(tenant: string): (application: Application) => { id: string; same: Sameness }[] {
    const byManifest = new Map<string, Entry[]>()
    return ({ id, manifestId }) => {
      const all =
        byManifest.get(manifestId) ??
        this.#ledger.entries(tenant, ['waiting', 'approved', 'rejected'], manifestId)
      byManifest.set(manifestId, all)
      const own = all.find((entry) => entry.id === id)
      if (!own) return []
      return all.slice(0, all.indexOf(own)).flatMap((earlier) => {
        const same = this.#sameness(tenant, own, earlier)
        return same ? { id: earlier.id, same } : []
      })
    }
  }

  #sameness(tenant: string, one: Entry, other: Entry): Sameness | undefined {
    if (one.subject === other.subject) return 'key'
    const [a, b] = [this.#digestOf(tenant, one), this.#digestOf(tenant, other)]
    if (a.email && a.email === b.email) return 'email'
    return a.names.some((name) => b.names.includes(name)) ? 'name' : undefined
  }

  #digestOf(tenant: string, { id, subject, stamp }: Entry): Digest {
    const known = this.#digests.get(subject)?.get(stamp)
    if (known) return known
    const { evidence } = this.#ledger.get(tenant, id)
    const { name = '', email } = guestIn(claimsIn(evidence))
    const answers = evidence
      .flatMap(({ claims }) => Object.values(claims))
      .filter((value) => typeof value === 'string' || typeof value === 'number')
    const digest = {
      words: ` ${[...new Set(nameWords(answers.join(' ')))].join(' ')}`,
      email: email?.toLowerCase(),
      names: nameKeys(name),
    }
    this.#digests.set(subject, (this.#digests.get(subject) ?? new Map<string, Digest>()).set(stamp, digest))
    return digest
  }
}
