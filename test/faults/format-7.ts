import { join } from 'node:path'
import Database from 'better-sqlite3'
import { door } from '../../server/store/migrations/001-door.ts'
import { mail } from '../../server/store/migrations/002-mail.ts'
import { desk } from '../../server/store/migrations/003-desk.ts'
import { imports } from '../../server/store/migrations/004-imports.ts'
import { staff } from '../../server/store/migrations/005-staff.ts'
import { reports } from '../../server/store/migrations/006-reports.ts'
import { trust } from '../../server/store/migrations/007-trust.ts'
import { scratchFolder } from '../support/kiosk.ts'

/** What a running kiosk holds, put into the tables of format 7, with `crowd` more passes of another event. */
export function asFormat7({ data, parts }, crowd) {
  const folder = scratchFolder()
  const db = new Database(join(folder, 'gatehouse.db'))
  db.exec('PRAGMA synchronous = OFF; PRAGMA foreign_keys = OFF; PRAGMA user_version = 7')
  db.exec([door, mail, desk, imports, staff, reports, trust].join(';'))
  db.prepare('ATTACH ? AS today').run(join(data, 'gatehouse.db'))
  const column = (sql, ...values) =>
    db
      .prepare(sql)
      .pluck()
      .all(...values)

  for (const table of column("SELECT name FROM main.sqlite_schema WHERE type = 'table'")) {
    if (['private_keys', 'offers', 'head_counts'].includes(table)) continue
    const names = column("SELECT name FROM pragma_table_info(?, 'main')", table).map((name) => `"${name}"`)
    db.exec(`REPLACE INTO main.${table} (${names}) SELECT ${names} FROM today.${table}`)
  }
  // Format 7 had no data key.
  db.exec("DELETE FROM main.local_settings WHERE key = 'data-key-proof'")
  for (const { id, tenant, purpose } of db.prepare('SELECT * FROM today.private_keys').all()) {
    const pem = parts.keyring.privateKey(id).export({ format: 'pem', type: 'pkcs8' })
    db.prepare('INSERT INTO main.private_keys VALUES (?, ?, ?, ?)').run(id, tenant, purpose, pem)
  }

  // Long rows, so that the migration outgrows SQLite's cache and writes to the log long before it commits.
  db.exec(`
    DETACH today;
    CREATE TEMP TABLE crowd AS
      WITH RECURSIVE numbers (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM numbers WHERE n < ${crowd})
      SELECT n, format('crowd%011d', n) AS id FROM numbers;
    INSERT INTO passes (id, tenant, event_id, name, barcode_generation, issued_at, search, stamp)
      SELECT id, 'main', 'crowd', hex(zeroblob(900)), 0, n, id, '' FROM crowd;
    INSERT INTO journal
      SELECT 'crowd', n, n, tenant, type, json_set(body, '$.id', id, '$.eventId', 'crowd')
      FROM crowd, (SELECT * FROM journal WHERE type = 'pass.saved' LIMIT 1);
    PRAGMA journal_mode = WAL`)
  db.close()
  return folder
}
