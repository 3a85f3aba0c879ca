import { execFile } from 'node:child_process'
import { join } from 'node:path'
import Database from 'better-sqlite3'
import * as fc from 'fast-check'
import { commandEntry } from '../support/server-process.ts'

/** The same for one GATEHOUSE_TEST_SEED. */
export const seeded = (count, min, max) => fc.sample(fc.noBias(fc.integer({ min, max })), { numRuns: count })

function valueIn(data, sql) {
  const db = new Database(join(data, 'gatehouse.db'), { readonly: true })
  try {
    return db.prepare(sql).pluck().get()
  } finally {
    db.close()
  }
}

export const pragmaOf = (data, name) => valueIn(data, `PRAGMA ${name}`)
export const countOf = (data, table) => valueIn(data, `SELECT count(*) FROM ${table}`)

export const scanAt = ({ api }, { lockId }, code) => api.post(`/v1/locks/${lockId}/scans`, { code })

export const passesAt = async ({ api }, { id }) =>
  (await api.get(`/v1/events/${id}/passes?limit=100000`)).items

export const verdictsAt = async ({ api }, { lockId }) =>
  (await api.get(`/v1/locks/${lockId}/verdicts?limit=100000`)).items

/** Runs a server that is expected not to start. */
export function refusedStart(data) {
  const args = [commandEntry(), 'serve', '--data', data, '--port', '0']
  return new Promise((resolve) => {
    execFile(process.execPath, args, { timeout: 40_000 }, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, lines: stderr.trimEnd().split('\n') }),
    )
  })
}
