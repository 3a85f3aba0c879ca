import { closeSync, fsyncSync, openSync, readSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import type { Change } from './plan.ts'

/** A slice ends between two batches, so a batch takes about a millisecond to apply. */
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
  // The file's name must last too. Windows cannot sync a folder, and has no need to.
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
