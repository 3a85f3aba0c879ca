import { createHash } from 'node:crypto'
import { createReadStream } from 'node:fs'
import { text } from 'node:stream/consumers'
import type { Batch } from '../batch.ts'
import { type Identity, isSignedWith, keyFromText } from '../identity.ts'
import { END, FORMAT, type Header, MAX_PAGE_BYTES, openHeader, openPage, PURPOSE, TITLE } from './format.ts'
import { linesOf } from './lines.ts'
import { refusal } from './refusals.ts'

const MAX_LINE_LENGTH = 2 * MAX_PAGE_BYTES
/** The limit on how far a file may unpack. Real journals grow about fivefold. */
const MAX_GROWTH = 100
const LINES_BEFORE_PAGES = 2
const TITLE_LINE = new RegExp(`^\\s*${TITLE} (\\d+)\\s`)
const LAST_LINE = new RegExp(`^${END} ([\\w-]+) ${END}$`)

/** Reads the whole file once, and returns its header if the key named there signed every line. */
export async function checkFile(path: string, identity: Identity): Promise<Header> {
  const [, format] = TITLE_LINE.exec(await text(createReadStream(path, { end: 100 }))) ?? []
  if (!format) throw refusal('not_a_journal_file')
  if (Number(format) > FORMAT) throw refusal('file_too_new')

  const digest = createHash('sha256')
  let [count, headerLine, signature] = [0, '', '']
  for await (const line of linesOf(path, MAX_LINE_LENGTH)) {
    if (signature) throw refusal('file_altered')
    signature = LAST_LINE.exec(line)?.[1] ?? ''
    if (!signature) digest.update(line).update('\n')
    if (++count === LINES_BEFORE_PAGES) headerLine = line
  }
  if (!signature) throw refusal('file_cut_off')
  const header = await openHeader(headerLine, identity)
  if (!isSignedWith(keyFromText(header.signingKey), PURPOSE, digest.digest(), signature))
    throw refusal('file_altered')
  return header
}

/** Reads the pages of a file that `checkFile` has accepted. */
export async function* pagesOf(path: string, header: Header): AsyncGenerator<Batch[]> {
  let count = 0
  let room = 4 * MAX_PAGE_BYTES
  for await (const line of linesOf(path, MAX_LINE_LENGTH)) {
    if (++count <= LINES_BEFORE_PAGES || LAST_LINE.test(line)) continue
    const { page, bytes } = await openPage(line, header)
    room += line.length * MAX_GROWTH - bytes
    if (room < 0) throw refusal('file_altered')
    yield page
  }
}
