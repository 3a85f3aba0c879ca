import Database from 'better-sqlite3'
import { toIso } from '../../shared/base/clock.ts'
import { areaKey } from '../../shared/door/rules.ts'
import { SOURCE_NAMES } from '../../shared/guest-lists/formats.ts'
import { ApiError, errorCode } from '../base/errors.ts'
import { jsonBytes } from '../base/json-bytes.ts'
import { serveJobs } from '../base/workers.ts'
import { erasedFinder } from './erased-guests.ts'
import type { DoneImport } from './import-history.ts'
import { readKnownPasses } from './known-passes.ts'
import { listDelivered } from './list-delivered.ts'
import { isOwnExport } from './list/own-export.ts'
import { readList } from './list/read-list.ts'
import { FILE_SOURCE } from './listings.ts'
import { changesOf, type Circumstances, planImport } from './plan.ts'
import type { Job, Prepared } from './prepare.ts'
import { Memory } from './remembered.ts'
import { reportOn } from './report.ts'
import { writeStaged } from './staged-file.ts'
import type { Change } from './steps.ts'
import { planUndo } from './undo.ts'

const IS_VALID = `SELECT 1 WHERE NOT EXISTS (SELECT 1 FROM import_statuses WHERE id = @id AND refund NOT NULL)
  AND NOT EXISTS (SELECT 1 FROM pass_states WHERE tenant = @tenant AND id = @id AND status <> 'valid')`

function stage({ stageAt }: Job, changes: Iterable<Change>): void {
  try {
    if (stageAt) writeStaged(stageAt, changes)
  } catch (error) {
    if (!errorCode(error)) throw error
    throw new ApiError(503, 'storage_error', 'The computer cannot write to its disk. Nothing was changed.')
  }
}

function prepareUndo(db: Database.Database, job: Job, done: DoneImport): Prepared {
  const { changes, outcome } = done.undone
    ? { changes: [], outcome: done.undone }
    : planUndo(db, { tenant: job.tenant, eventId: job.eventId }, done, toIso(job.at))
  if (changes.length > 0) stage(job, changes)
  const counts = { new: 0, updated: 0, unchanged: 0, cancelled: 0 }
  return { report: new Uint8Array(), total: changes.length, counts, growth: 0, undone: outcome }
}

async function prepareImport(db: Database.Database, job: Job): Promise<Prepared> {
  const { bytes, tickets, options, tenant, eventId, room, stageAt } = job
  const memory = new Memory(job.mappings, options)
  const list = tickets
    ? listDelivered(tickets)
    : await readList(Buffer.from(bytes.buffer, 0, bytes.length), options, !stageAt, memory)
  // Gives the file's memory back at the next collection, though the job still points to it.
  bytes.buffer.transfer(0)

  const onto = room?.name
  const isExport = isOwnExport(list.layout.columns.map(({ header }) => header))
  // Our own export holds staff's corrections, so it must not count as the word of the list that they corrected.
  const fileSource = onto ? `list/${areaKey(onto)}` : isExport ? 'export' : FILE_SOURCE
  const source = job.source ?? { id: fileSource, name: list.source && SOURCE_NAMES[list.source] }
  const isRecoded = !tickets && memory.isRecoded(list.layout)
  const circumstances: Circumstances = {
    kind: onto ? 'list' : isExport ? 'export' : 'event',
    onto,
    source,
    importId: job.source ? undefined : job.id,
    at: job.at,
    isWhole: job.isWhole,
    isRecoded,
    erasedPassOf: erasedFinder(db, { eventId, source: source.id, isRecoded }),
    isValid: (id) => !!db.prepare(IS_VALID).get({ tenant, id }),
  }
  const plan = planImport(
    list,
    readKnownPasses(db, { tenant, eventId, source: source.id, list: onto }),
    circumstances,
  )
  const total = plan.added.length + plan.changed.length
  // In this order the peak of memory is lower.
  const report = jsonBytes(reportOn(list, plan, options, room, memory.isUsed))
  if (total > 0) stage(job, changesOf(plan, circumstances))
  const mappings = tickets || isExport ? undefined : memory.learn(list.layout)
  return { report, total, counts: plan.counts, growth: plan.growth, mappings }
}

async function prepare(job: Job): Promise<Prepared> {
  const db = new Database(job.database, { readonly: true })
  try {
    db.pragma('cache_size = -1000')
    return job.undo ? prepareUndo(db, job, job.undo) : await prepareImport(db, job)
  } finally {
    db.close()
  }
}

serveJobs(prepare, ({ report }) => [report.buffer])
