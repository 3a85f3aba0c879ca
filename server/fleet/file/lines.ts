import { createReadStream } from 'node:fs'
import { setImmediate as nextTurn } from 'node:timers/promises'
import { refusal } from './refusals.ts'

const NEWLINE = 0x0a
/** After a line of this length is put together, waiting scans get a turn before it is used. */
const LONG_LINE = 2 ** 20

/** A file's lines, one in memory at a time. What an editor or a mail program adds around them is left out. */
export async function* linesOf(path: string, maxLength: number): AsyncGenerator<string, undefined> {
  let pieces: Buffer[] = []
  let length = 0
  const finish = (): string => {
    const line = Buffer.concat(pieces).toString().trim()
    pieces = []
    length = 0
    return line
  }
  for await (const chunk of createReadStream(path) as AsyncIterable<Buffer>) {
    for (let from = 0; from < chunk.length;) {
      const end = chunk.indexOf(NEWLINE, from)
      const piece = chunk.subarray(from, end < 0 ? undefined : end)
      if ((length += piece.length) > maxLength) throw refusal('file_altered')
      pieces.push(piece)
      from += piece.length + 1
      const line = end < 0 ? '' : finish()
      if (line.length > LONG_LINE) await nextTurn()
      if (line) yield line
    }
  }
  const last = finish()
  if (last) yield last
}
