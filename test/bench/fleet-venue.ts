import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import Database from 'better-sqlite3'
import { DATABASE_FILE } from '../../server/store/open.ts'
import { signedInApi } from '../support/api.ts'
import { forkServer } from '../support/server-process.ts'

/** Runs `work` with built kiosks that have yet to join, each in a process and a data folder of its own. */
export async function withKiosks(count, work, args = []) {
  const folder = mkdtempSync(join(tmpdir(), 'gatehouse-bench-'))
  const execArgv = ['--import', './test/bench/probe.ts', '--import', './test/bench/fleet-probe.ts']
  const kiosks = []
  try {
    while (kiosks.length < count) {
      const data = join(folder, `${kiosks.length}`)
      kiosks.push({ ...(await forkServer(data, { entry: 'dist/server/cli/main.js', execArgv, args })), data })
    }
    for (const kiosk of kiosks) kiosk.api = await signedInApi(kiosk.url)
    await work(kiosks)
  } finally {
    await Promise.all(kiosks.map((kiosk) => kiosk.stop()))
    rmSync(folder, { recursive: true, force: true })
  }
}

export const invite = async ({ api }) => (await api.post('/v1/venue/invitations')).invitation

export async function joinTo(host, { api }) {
  await api.post('/v1/venue/join', { invitation: await invite(host) })
}

export async function importPasses({ api }, event, count) {
  const rows = Array.from({ length: count }, (_, index) => {
    const barcode = crypto.randomUUID().replaceAll('-', '')
    return `Guest ${index},guest${index}@example.org,${barcode}`
  })
  await api.post(`/v1/events/${event.id}/imports`, Buffer.from(['Name,E-mail,Barcode', ...rows].join('\n')))
  return rows.map((row) => row.split(',')[2])
}

export async function until(isSo, pause = 5) {
  const end = performance.now() + 120_000
  while (!(await isSo())) {
    if (performance.now() > end) throw new Error(`It never came true: ${isSo}`)
    await sleep(pause)
  }
}

export function together(kiosks, carrier) {
  return until(async () => {
    const views = await Promise.all(kiosks.map(({ api }) => api.get('/v1/venue/kiosks')))
    return views.every((view) => view.standing === 'together' && view.carrier === carrier)
  }, 50)
}

/** The first column of each row, read from a running kiosk's database. */
export function query({ data }, sql) {
  const db = new Database(join(data, DATABASE_FILE), { readonly: true })
  try {
    return db.prepare(sql).pluck().all()
  } finally {
    db.close()
  }
}

export const diskBytes = (kiosk) =>
  query(kiosk, 'SELECT page_count * page_size FROM pragma_page_count, pragma_page_size')[0]
