import { closeSync, fsyncSync, openSync, renameSync, rmSync, statfsSync } from 'node:fs'
import { dirname } from 'node:path'
import { runOnThread, workerFile } from '../../base/workers.ts'
import { DRAFT_ENDING } from './shelf.ts'

/** This much room is left for the door's own writes. */
const RESERVE_BYTES = 256 * 1024 * 1024

export function flush(path: string, flags = 'r+'): void {
  const descriptor = openSync(path, flags)
  try {
    fsyncSync(descriptor)
  } finally {
    closeSync(descriptor)
  }
}

export function flushFolder(folder: string): void {
  try {
    flush(folder, 'r')
  } catch {
    // Windows and some network drives cannot flush a folder.
  }
}

/** Flushes the draft while it is written. One large flush would fill the disk's queue, and delay a verdict's commit. */
function flushingMeanwhile(draft: string, write: () => void): void {
  const isDone = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT))
  // A failure here can be ignored, because the last flush reports any fault of the disk.
  runOnThread({ file: workerFile('./flush-worker', import.meta.url) }, { draft, isDone }).catch(
    () => undefined,
  )
  try {
    write()
  } finally {
    Atomics.store(isDone, 0, 1)
    Atomics.notify(isDone, 0)
  }
}

/** `write` fills an empty draft, which only its owner can read. After a power cut the file is whole, or as it was. */
export function writeWhole(file: string, write: (draft: string) => void): void {
  const draft = `${file}.${process.pid}${DRAFT_ENDING}`
  // It is opened first, because only an open descriptor learns of a write that failed during another thread's flush.
  const descriptor = openSync(draft, 'w', 0o600)
  try {
    try {
      flushingMeanwhile(draft, () => write(draft))
      fsyncSync(descriptor)
    } finally {
      closeSync(descriptor)
    }
    renameSync(draft, file)
    flushFolder(dirname(file))
  } finally {
    rmSync(draft, { force: true })
  }
}

/** Throws ENOSPC before the disk is really full. `free` deletes something, or returns false if it cannot. */
export function needRoom(folder: string, bytes: number, free = (): boolean => false): void {
  do {
    const { bavail, bsize } = statfsSync(folder)
    if (bavail * bsize >= bytes + RESERVE_BYTES) return
  } while (free())
  throw Object.assign(new Error('There is no room for a backup'), { code: 'ENOSPC' })
}
