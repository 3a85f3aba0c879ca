import { closeSync, fsyncSync, openSync, readSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import type { Change } from './steps.ts'

/** A slice can end only between batches, so a batch is small enough to apply in about a millisecond. */
const BATCH = 40
const LENGTH_BYTES = 4

export function withFile<Result>(path: string, flags: string, work: (file: number) => Result): Result {
  const file = openSync(path, flags, 0o600)
  try {
    return work(file)
  } finally {
    closeSync(file)
  }
}

/** Writes batches of JSON, each after its length. When this returns they are on disk. */
export function writeStaged(path: string, changes: Iterable<Change>): void {
  withFile(path, 'wx', (file) => {
    const batch: Change[] = []
    function flush(): void {
      const bytes = Buffer.from(' '.repeat(LENGTH_BYTES) + JSON.stringify(batch.splice(0)))
      bytes.writeUInt32BE(bytes.length - LENGTH_BYTES)
      writeFileSync(file, bytes)
    }
    for (const change of changes) if (batch.push(change) === BATCH) flush()
    if (batch.length > 0) flush()
    fsyncSync(file)
  })
  // The folder is synced so that the file's name survives a power cut. Windows cannot do that, and does not need to.
  if (process.platform !== 'win32') withFile(dirname(path), 'r', fsyncSync)
}

function readExactly(file: number, position: number, length: number): Buffer {
  const bytes = Buffer.allocUnsafe(length)
  if (readSync(file, bytes, 0, length, position) < length)
    throw new RangeError('The staged import ends early')
  return bytes
}

export function readBatch(file: number, position: number): { changes: Change[]; next: number } {
  const length = readExactly(file, position, LENGTH_BYTES).readUInt32BE()
  const json = readExactly(file, position + LENGTH_BYTES, length).toString()
  return { changes: JSON.parse(json) as Change[], next: position + LENGTH_BYTES + length }
}
