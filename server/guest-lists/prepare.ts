import { MINUTE } from '../../shared/base/clock.ts'
import type { Undone } from '../../shared/guest-lists/changes.ts'
import type { ImportOptions, ListRoom, PassChanges } from '../../shared/guest-lists/imports.ts'
import { runOnThread, workerFile } from '../base/workers.ts'
import type { Delivery, SourceGuest } from './delivery.ts'
import type { DoneImport } from './import-history.ts'
import { refusal } from './refusals.ts'
import type { Remembered } from './remembered.ts'

export interface Job {
  /** They must begin at the start of their ArrayBuffer, which the thread takes over. */
  bytes: Uint8Array<ArrayBuffer>
  /** A shop's tickets, in place of a file. */
  tickets?: SourceGuest[]
  isWhole?: boolean
  /** Set unless staff sent a file. */
  source?: Delivery['source']
  /** The import to take back, in place of a list. */
  undo?: DoneImport
  id: string
  at: number
  mappings: Remembered[]
  options: ImportOptions
  database: string
  tenant: string
  eventId: string
  /** The list that is imported onto, as it stands. */
  room?: Omit<ListRoom, 'fits'>
  /** Where to write the changes. A preview writes none. */
  stageAt?: string
}

export interface Prepared {
  /** The answer as JSON. Writing out a long one on the main thread would hold up the door. */
  report: Uint8Array<ArrayBuffer>
  counts: PassChanges
  total: number
  /** How many valid passes the list gains. */
  growth: number
  /** The event's mappings, if this file changes them. */
  mappings?: Remembered[]
  undone?: Undone
}

/** Reads, compares and stages a list on a thread of its own. */
export async function prepare(job: Job, signal: AbortSignal): Promise<Prepared> {
  const prepared = await runOnThread<Job, Prepared>(
    {
      file: workerFile('./worker', import.meta.url),
      memory: { maxOldGenerationSizeMb: 512, maxYoungGenerationSizeMb: 12 },
      lowPriority: true,
      deadlineMs: 5 * MINUTE,
      overLimit: () => {
        throw refusal('too_much_text')
      },
      transfer: [job.bytes.buffer],
      signal,
    },
    job,
  )
  signal.throwIfAborted()
  return prepared
}
