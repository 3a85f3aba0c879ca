import Database from 'better-sqlite3'
import { IMPORT_LIMITS } from '../../../shared/guest-lists/formats.ts'
import { fieldsOf } from '../../../shared/issuer/claim-fields.ts'
import { serveJobs } from '../../base/workers.ts'
import { openTables } from '../../guest-lists/file/open.ts'
import { chooseTable } from '../../guest-lists/list/choose-table.ts'
import { layOut } from '../../guest-lists/list/layout.ts'
import { refusal } from '../../guest-lists/refusals.ts'
import { Warnings } from '../../guest-lists/warnings.ts'
import type { Job, Planned } from './importer.ts'
import { checkMapping, guessMapping } from './mapping.ts'
import { type Known, Plan } from './plan.ts'
import { MemberRows } from './rows.ts'

function startPlan({ database, tenant, designId }: Job, rows: MemberRows): Plan {
  const db = new Database(database, { readonly: true })
  try {
    const sql = 'SELECT id, number, email, claims FROM members WHERE tenant = ? AND design_id = ?'
    return new Plan(rows, db.prepare<string[], Known>(sql).iterate(tenant, designId), tenant, designId)
  } finally {
    db.close()
  }
}

async function planImport(job: Job): Promise<Planned> {
  const [warnings, options] = [new Warnings(), { sheet: job.sheet }]
  const bytes = Buffer.from(job.bytes.buffer, 0, job.bytes.length)
  const chosen = await chooseTable(await openTables(bytes, options, warnings), warnings)
  const { layout } = layOut(chosen, options, warnings)
  const fields = fieldsOf(job.claims)
  const mapping = job.mapping ?? guessMapping(layout, fields)
  checkMapping(mapping, layout.columns.length, fields)

  const below = chosen.head.filter(({ number }) => number > layout.headerRow)
  const header = chosen.head.find(({ number }) => number === layout.headerRow)?.cells.join()
  const plan = startPlan(job, new MemberRows(fields, mapping, below))
  let count = 0
  for await (const rows of chosen.table.rows()) {
    for (const row of rows) {
      // A list that was printed to pages repeats its header.
      if (row.number <= layout.headerRow || row.cells.join() === header) continue
      if (++count > IMPORT_LIMITS.rows) throw refusal('too_many_rows')
      plan.add(row)
    }
  }
  const columns = layout.columns.map((column) => column.header || column.example || '')
  return {
    report: { ...plan.report, columns, sheet: layout.sheet, sheets: layout.sheets, mapping },
    slices: job.dryRun ? [] : plan.slices(),
  }
}

serveJobs(planImport)
