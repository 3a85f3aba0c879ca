import { parentPort, workerData } from 'node:worker_threads'
import type { ExportFormat, ExportTable } from '../../shared/door/reports.ts'
import { yieldToTheDoor } from '../base/priority.ts'
import { csvChunks } from './csv.ts'
import { Snapshot, type Subject } from './snapshot.ts'
import { TABLES } from './tables.ts'
import { xlsxChunks } from './xlsx.ts'

export interface ExportJob {
  subject: Subject
  table: ExportTable
  format: ExportFormat
}

yieldToTheDoor()
const { subject, table, format } = workerData as ExportJob
const snapshot = new Snapshot(subject)
const chunks = (format === 'csv' ? csvChunks : xlsxChunks)(TABLES[table](snapshot))

// One chunk each time that it is asked, so a slow download piles nothing up. Undefined is the end.
parentPort?.on('message', () => parentPort?.postMessage(chunks.next().value))
