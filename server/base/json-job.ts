import { markedText } from '../../shared/base/marked-text.ts'
import { type JsonLimits, type JsonReading, readJson } from './json.ts'

export interface JsonJob {
  /** In UTF-8 or UTF-16. A blob passes between threads without being copied. */
  bytes: Blob
  limits?: JsonLimits
  isBase64url?: boolean
  /** Strings under this key come back as blobs, for the caller to read one at a time. */
  blobsAt?: string
}

function putBlobs(value: unknown, key: string): void {
  if (typeof value !== 'object' || value === null) return
  for (const [name, member] of Object.entries(value)) {
    if (name === key && typeof member === 'string') Object.assign(value, { [key]: new Blob([member]) })
    else putBlobs(member, key)
  }
}

export async function runJsonJob({ bytes, limits, isBase64url, blobsAt }: JsonJob): Promise<JsonReading> {
  const given = Buffer.from(await bytes.arrayBuffer())
  const text = markedText(isBase64url ? Buffer.from(given.toString('latin1'), 'base64url') : given)
  const reading = readJson(text, limits)
  if (blobsAt) putBlobs(reading.value, blobsAt)
  return reading
}
