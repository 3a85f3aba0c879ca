import { rmSync } from 'node:fs'
import { mkdir, rm } from 'node:fs/promises'
import { join } from 'node:path'
import type { Readable } from 'node:stream'
import { MAX_JOURNAL_FILE_BYTES } from '../../../shared/fleet/journal-file.ts'
import { ApiError, errorCode } from '../../base/errors.ts'
import { newId } from '../../base/random.ts'
import { saveUpload } from '../../base/upload.ts'
import { refusal } from './refusals.ts'

function explained(error: unknown): never {
  if (errorCode(error) === 'ECONNRESET') throw refusal('file_cut_off')
  if (errorCode(error) === 'ENOSPC')
    throw new ApiError(503, 'storage_error', "The computer's disk has no room for the file.")
  throw error
}

/** Keeps a file on disk, still encrypted, while it is read. So all of it is checked before any of it counts. */
export class Uploads {
  readonly #folder: string

  constructor(data: string) {
    this.#folder = join(data, 'journal-uploads')
    rmSync(this.#folder, { recursive: true, force: true })
  }

  async during<Result>(stream: Readable, read: (path: string) => Promise<Result>): Promise<Result> {
    const path = join(this.#folder, newId())
    try {
      await mkdir(this.#folder, { recursive: true }).catch(explained)
      await saveUpload(stream, path, MAX_JOURNAL_FILE_BYTES, refusal('file_too_large')).catch(explained)
      return await read(path)
    } finally {
      stream.resume()
      await rm(path, { force: true })
    }
  }
}
