import { rename, rm, writeFile } from 'node:fs/promises'
import { errorCode, Refusal } from '../base/errors.ts'

/** Writes a draft and renames it, so a stick that is full or pulled out keeps the file that it had. */
export async function replaceFile(path: string, content: string | AsyncIterable<Uint8Array>): Promise<void> {
  const draft = `${path}.${process.pid}.part`
  try {
    await writeFile(draft, content, { flush: true })
    await rename(draft, path)
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined)
    throw new Refusal(`Cannot write ${path} (${errorCode(error) ?? 'the download broke off'}).`)
  }
}
