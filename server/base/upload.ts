import { writeFile } from 'node:fs/promises'
import type { Readable } from 'node:stream'

/** Writes a request's body to a file, and throws `tooLarge` as soon as it passes `maxBytes`. */
export function saveUpload(body: Readable, path: string, maxBytes: number, tooLarge: Error): Promise<void> {
  async function* limited(): AsyncGenerator<Buffer> {
    let length = 0
    // The stream is left open, so that a refusal still reaches whoever is sending.
    for await (const piece of body.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
      if ((length += piece.length) > maxBytes) throw tooLarge
      yield piece
    }
  }
  return writeFile(path, limited())
}
