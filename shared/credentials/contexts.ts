export const MAX_CONTEXT_BYTES = 256 * 1024

/** A JSON-LD context that an admin has added. */
export interface AddedContext {
  id: string
  url: string
  source: 'upload' | 'fetched'
  addedAt: string
  bytes: number
}

export interface ContextList {
  added: AddedContext[]
  /** URLs. */
  bundled: string[]
}
