import type { ExportFormat, ExportTable } from '../../shared/door/reports.ts'
import { serveJobs } from '../base/workers.ts'
import { answerTable } from './answer-table.ts'
import { csvChunks } from './csv.ts'
import { entryTable } from './entry-table.ts'
import { guestTable } from './guest-table.ts'
import { Snapshot, type Subject } from './snapshot.ts'
import { xlsxChunks } from './xlsx.ts'

export interface ExportJob {
  subject: Subject
  table: ExportTable
  format: ExportFormat
}

const TABLES = { guests: guestTable, entries: entryTable, answers: answerTable }

let chunks: Iterator<Uint8Array, unknown> | undefined

// Each job gives the next chunk, so a slow download piles nothing up. Undefined is the end.
serveJobs(({ subject, table, format }: ExportJob) => {
  chunks ??= (format === 'csv' ? csvChunks : xlsxChunks)(TABLES[table](new Snapshot(subject)))
  return chunks.next().value
})
