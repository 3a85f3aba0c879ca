import Database from 'better-sqlite3'
import { expect, onTestFinished, test, vi } from 'vitest'
import { startServer } from '../../../server/app/start.ts'
import { MINUTE } from '../../../shared/base/clock.ts'
import { startKiosk } from '../../support/kiosk.ts'
import { present, receive, rotatingCode } from '../../support/plain-wallet.ts'

/** These hold settings, totals or work in hand. Every other table counts as one that grows with the guests. */
const SMALL = new Set(
  `sqlite_schema sqlite_master json_each local_settings records private_keys signers status_lists head_counts hand_counts check_outs kiosks
   kiosk_removals kept_lists pending_imports erasure_jobs journal_unapplied webhook_backlogs images`.split(
    /\s+/,
  ),
)
/** A search by one of these finds a few rows. One by tenant, event or door alone may read them all. */
const NARROW =
  /access_sessions_by_kind|[( ](id|rowid|pass_id|subject|scan_id|seq|token_hash|digest|<expr>)=\?/
/** A search by age finds only what is about to be deleted. */
const BY_AGE = /\((expires_at|kept_until)<\?\)/

/** Every statement that any connection runs from now on, with the values of its last run. */
function recordStatements() {
  const ran = new Map()
  const { prepare } = Database.prototype
  Database.prototype.prepare = function (sql) {
    const statement = prepare.call(this, sql)
    if (!/^\s*(SELECT|INSERT|REPLACE|UPDATE|DELETE|WITH)/i.test(sql)) return statement
    for (const method of ['get', 'all', 'run', 'iterate']) {
      const call = statement[method].bind(statement)
      const value = (...values) => (ran.set(sql, values), call(...values))
      Object.defineProperty(statement, method, { value })
    }
    return statement
  }
  onTestFinished(() => void (Database.prototype.prepare = prepare))
  return ran
}

/** The steps of a statement's plan whose cost grows with a table. */
function growingSteps(db, sql, values = []) {
  const steps = db
    .prepare(`EXPLAIN QUERY PLAN ${sql}`)
    .all(...values)
    .map(({ detail }) => detail)
  const reads = steps.filter((step) => {
    const [, name] = /^(?:SCAN|SEARCH) (\w+)/.exec(step) ?? []
    const table = new RegExp(`(?:FROM|JOIN) (\\w+)(?:\\(.*?\\))? AS ${name}\\b`).exec(sql)?.[1] ?? name
    return table && table !== 'CONSTANT' && !SMALL.has(table)
  })
  const sorts = steps.filter((step) => step.includes('TEMP B-TREE'))
  // In the order of an index, a limit ends the reading.
  const endsEarly = sorts.length === 0 && /\bLIMIT\b/.test(sql)
  const wide = reads.filter(
    (step) => /^SCAN|AUTOMATIC/.test(step) || !(NARROW.test(step) || BY_AGE.test(step) || endsEarly),
  )
  return wide.length > 0 ? [...wide, ...sorts] : []
}

test('no statement of the door, an issuance, a start or a timer reads or sorts a table that grows', async () => {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] })
  onTestFinished(() => void vi.useRealTimers())
  const ran = recordStatements()
  const { api, event, parts, data, stop, setStatus, advance } = await startKiosk()
  const db = new Database(parts.store.file, { readonly: true })
  onTestFinished(() => void db.close())

  async function check(flow, table, work) {
    ran.clear()
    const result = await work()
    expect([...ran.keys()].join(), flow).toContain(table)
    const faults = [...ran].flatMap(([sql, values]) =>
      growingSteps(db, sql, values).map((step) => ({ sql, step })),
    )
    expect.soft(faults, flow).toEqual([])
    return result
  }
  const scan = (flow, reason, send) =>
    check(flow, 'INTO verdicts', async () => expect((await send()).reason, flow).toBe(reason))

  for (const sql of [
    "SELECT * FROM passes WHERE name = 'Ada'",
    "SELECT * FROM pass_states AS own WHERE tenant = 'main'",
    "SELECT * FROM verdicts WHERE lock_id = 'a' ORDER BY at LIMIT 1",
  ])
    expect(growingSteps(db, sql), sql).not.toEqual([])

  await api.patch(`/v1/locks/${event.lockId}`, { rules: { entries: 5, capacity: 100 } })
  const pass = await check('a new pass', 'INTO passes', () => event.issue({ barcode: '4006381333931' }))
  const held = await check('an issuance', 'INTO status_entries', () => receive(pass.offerUri))
  await scan('a printed code', 'ok', () => event.scan(pass.code, { scanId: 'first' }))
  await scan('a barcode', 'ok', () => event.scan(pass.barcode))
  await scan('a rotating code', 'ok', async () => event.scan(await rotatingCode(held)))
  await scan('the desk', 'ok', () => api.post(`/v1/locks/${event.lockId}/check-ins`, { passId: pass.id }))
  await check('a presentation', 'INTO verdicts', async () =>
    expect((await present(held, await event.challenge())).status).toBe(200),
  )
  await scan('an exit', 'ok', () => event.scan(pass.code, { direction: 'out' }))
  await check('an unknown code', 'FROM passes', () => event.scan('0000000000000'))
  await check('a revocation', 'status_entries', () => setStatus(pass, 'revoked'))
  await scan('a revoked pass', 'revoked', () => event.scan(pass.code))
  await check('the timers', 'FROM offers', () => {
    advance(10 * MINUTE)
    vi.advanceTimersByTime(10 * MINUTE)
  })

  await stop()
  await check('a start', 'FROM journal', async () => {
    const server = await startServer({ data, port: 0, log: console.error })
    await fetch(`${server.url}/health`)
    await server.stop()
  })
})
