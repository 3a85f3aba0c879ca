import { createHash } from 'node:crypto'
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import Database from 'better-sqlite3'
import { startServer } from '../../server/app/start.ts'
import { DATABASE_FILE } from '../../server/store/open.ts'
import { CLIENT, newEvent, signedInApi } from '../support/api.ts'

const MARK = 'guest0mark'
const COPIED = ['passes', 'offers', 'verdicts', 'journal', 'journal_personal']
const RANDOM_ID = `replace(replace(replace(replace(lower(hex(randomblob(8))), '0', 'w'), '1', 'x'), '8', 'y'), '9', 'z')`

/** Of the guest with this number, from 1 on. */
export const barcodeOf = (number) => `t${MARK.replace('0', `${number}`)}`

export function withDatabase(data, work) {
  const db = new Database(join(data, DATABASE_FILE), { fileMustExist: true })
  try {
    return work(db)
  } finally {
    db.close()
  }
}

/**
 * Makes a data folder with one event, whose guests have each come in once and may come in again. The product makes the
 * first guest's pass, offer, verdict and journal entries. SQL copies those rows under new ids, and builds the indexes last.
 */
export async function fillVenue(data, guests) {
  const server = await startServer({ data, port: 0, client: CLIENT, log: console.error })
  const api = await signedInApi(server.url)
  const event = await newEvent(api)
  await api.patch(`/v1/locks/${event.lockId}`, { rules: { entries: null } })
  const pass = await event.issue({ name: `Ada ${MARK}`, email: `${MARK}@example.org`, barcode: barcodeOf(0) })
  const scanId = crypto.randomUUID()
  const verdict = await event.scan(pass.code, { scanId })
  await server.stop()
  withDatabase(data, (db) => copyGuest(db, { pass: pass.id, verdict: verdict.id, scanId }, guests - 1))
  return { data, guests, event: { id: event.id, lockId: event.lockId, name: event.name } }
}

/** The same, kept for as long as its tables are those of `fresh`. */
export async function keptVenue(data, guests, fresh) {
  const note = `${data}.json`
  const tables = withDatabase(fresh.data, (db) =>
    db.prepare('SELECT sql FROM sqlite_schema ORDER BY name').all(),
  )
  const shape = createHash('sha256').update(JSON.stringify(tables)).digest('hex')
  const kept = existsSync(data) && existsSync(note) && JSON.parse(readFileSync(note, 'utf8'))
  if (kept?.shape === shape) return kept
  for (const path of [note, data]) rmSync(path, { recursive: true, force: true })
  const venue = await fillVenue(data, guests)
  writeFileSync(note, JSON.stringify({ ...venue, shape }))
  return venue
}

function copyGuest(db, first, copies) {
  const one = (sql, ...values) => db.prepare(sql).get(...values)
  const { origin, seq, hlc } = one('SELECT * FROM journal ORDER BY seq DESC')
  const offer = one('SELECT id FROM offers').id
  const seqOf = (type) => one('SELECT seq FROM journal WHERE type = ?', type).seq
  const indexes = db
    .prepare("SELECT name, tbl_name, sql FROM sqlite_schema WHERE type = 'index' AND sql IS NOT NULL")
    .all()
    .filter((index) => COPIED.includes(index.tbl_name))

  const swaps = [
    [first.pass, 'crowd.pass'],
    [first.verdict, 'crowd.verdict'],
    [first.scanId, 'crowd.scan'],
    [offer, 'crowd.offer'],
    [MARK, `'guest' || crowd.n || 'mark'`],
  ]
  /** Copies the row that `where` finds. Its place in the journal is `after` more than its guest's number. */
  function copy(table, where, { after = 0, order = 'crowd.n', keeps } = {}) {
    const row = one(`SELECT * FROM ${table} WHERE ${where}`)
    const time = `${hlc + after} + crowd.n`
    const stamp = `printf('%014x', ${time}) || '${origin}'`
    const placed = { seq: `${seq + after} + crowd.n`, hlc: time, stamp, first_stamp: stamp }
    const values = Object.entries(row).map(
      ([column, value]) =>
        (column === keeps ? undefined : placed[column]) ??
        swaps
          .filter(([old]) => `${value}`.includes(old))
          .reduce((sql, [old, fresh]) => `replace(${sql}, '${old}', ${fresh})`, `@${column}`),
    )
    db.prepare(`INSERT INTO ${table} SELECT ${values} FROM crowd ORDER BY ${order}`).run(row)
  }

  db.unsafeMode()
  db.exec('PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; PRAGMA cache_size = -300000; BEGIN')
  db.exec(`CREATE TEMP TABLE crowd (n INTEGER PRIMARY KEY, pass, verdict, offer, scan);
    WITH RECURSIVE numbers (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM numbers WHERE n < ${copies})
    INSERT INTO crowd SELECT n, ${RANDOM_ID}, ${RANDOM_ID}, ${RANDOM_ID}, lower(hex(randomblob(18))) FROM numbers`)
  for (const { name } of indexes) db.exec(`DROP INDEX ${name}`)
  copy('passes', 'true')
  copy('offers', 'true', { order: 'crowd.offer' })
  copy('journal', `seq = ${seqOf('pass.saved')}`)
  copy('journal_personal', `subject = '${first.pass}'`)
  copy('journal', `seq = ${seqOf('verdict.given')}`, { after: copies })
  copy('verdicts', 'true', { after: copies })
  for (const table of ['passages', 'visits']) copy(table, 'true', { after: copies, order: 'crowd.pass' })
  copy('period_counts', "pass_id <> ''", { order: 'crowd.pass', keeps: 'hlc' })
  db.exec(`UPDATE period_counts SET entries = entries + ${copies} WHERE pass_id = ''`)
  db.exec(`UPDATE head_counts SET inside = inside + ${copies}, arrived = arrived + ${copies}`)
  for (const { sql } of indexes) db.exec(sql)
  db.exec('COMMIT; PRAGMA journal_mode = WAL')
}
