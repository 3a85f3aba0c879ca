import type { AddedContext } from '../../../shared/credentials/contexts.ts'
import { sha256 } from '../../base/digest.ts'
import { isObject } from '../../base/json.ts'
import { Records } from '../../store/records.ts'
import type { Storage } from '../../store/storage.ts'

export interface StoredContext extends AddedContext {
  /** JSON, kept as text so that no request has to parse or copy its tree. */
  text: string
  /** The digest of its `@context`, by which an inline copy is recognised. */
  digest: string
  /** The URLs of the contexts that it builds on. */
  needs: string[]
}

/** Every kiosk derives the same id from the URL. */
export function contextId(url: string): string {
  return sha256(url).slice(0, 22)
}

export function contextsNamedIn(value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap(contextsNamedIn)
  if (!isObject(value)) return []
  const named = [value['@context'], value['@import']].flat().filter((url) => typeof url === 'string')
  return [...named, ...Object.values(value).flatMap(contextsNamedIn)]
}

/** The JSON-LD contexts that admins have added. */
export class AddedContexts {
  readonly records: Records<StoredContext>
  readonly #byTenant = new Map<string, StoredContext[]>()

  constructor(storage: Storage) {
    this.records = new Records(storage, 'json-ld-context')
    this.records.changed.listen(({ tenant }) => this.#byTenant.delete(tenant))
  }

  list(tenant: string): StoredContext[] {
    const contexts = this.#byTenant.get(tenant) ?? this.records.list(tenant)
    this.#byTenant.set(tenant, contexts)
    return contexts
  }

  /** Returns the JSON of the added contexts that the documents name, directly or through another context. */
  neededBy(tenant: string, documents: unknown[]): Map<string, string> {
    const needed = new Map<string, string>()
    const urls = new Set(contextsNamedIn(documents))
    for (const url of urls) {
      const context = this.list(tenant).find((one) => one.url === url)
      if (!context) continue
      needed.set(url, context.text)
      for (const next of context.needs) urls.add(next)
    }
    return needed
  }
}
