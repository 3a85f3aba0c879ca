import type { Readable } from 'node:stream'
import { IMPORT_LIMITS } from '../../shared/guest-lists/formats.ts'
import { refusal } from './refusals.ts'

/** Gathers a file in one buffer of its own, with no copy at the end. Pages that stay unused take no memory. */
export async function readUpload(
  stream: Readable,
  declared = IMPORT_LIMITS.fileBytes,
): Promise<Buffer<ArrayBuffer>> {
  if (declared > IMPORT_LIMITS.fileBytes) throw refusal('file_too_large')
  const bytes = Buffer.allocUnsafeSlow(declared)
  let length = 0
  // The stream is left open, so that a refusal still reaches whoever is sending.
  for await (const piece of stream.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    if (length + piece.length > declared) throw refusal('file_too_large')
    length += piece.copy(bytes, length)
  }
  if (length === 0) throw refusal('empty_file')
  return bytes.subarray(0, length)
}
