import { once } from 'node:events'
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { whenServerGivesUp } from '../../electron/last-resort.ts'
import { forkNodeServer } from '../../electron/launch/node-server.ts'
import { Supervisor } from '../../electron/launch/supervisor.ts'
import { startKiosk } from '../support/kiosk.ts'
import { commandEntry } from '../support/server-process.ts'

const PATIENT = { timeout: 30_000 }
const fork = (args) => forkNodeServer(commandEntry(), args)
const keptAside = (data) => readdirSync(data).filter((name) => name.startsWith('kept-aside-'))

async function damagedFolder({ backedUp = true } = {}) {
  const { data, api, stop } = await startKiosk()
  const backup = backedUp ? await api.post('/v1/backups') : undefined
  await stop()
  const file = join(data, 'gatehouse.db')
  writeFileSync(file, readFileSync(file).fill(0xff, 0, 100))
  return { data, backup }
}

function openApp(data, answer) {
  const server = new Supervisor(() => fork(['serve', '--data', data, '--port', '0']))
  const desktop = { fork, askToRestore: vi.fn(answer), showError: vi.fn(), quit: vi.fn() }
  whenServerGivesUp(server, data, desktop)
  onTestFinished(() => server.stop())
  server.start()
  const hasQuit = () => vi.waitFor(() => expect(desktop.quit).toHaveBeenCalledOnce(), PATIENT)
  return { server, desktop, hasQuit }
}

test('restores the newest backup when asked to, and opens', async () => {
  const { data, backup } = await damagedFolder()
  const { server, desktop } = openApp(data, async () => true)
  await once(server, 'ready')
  expect(desktop.askToRestore.mock.calls).toEqual([[backup.at]])
  expect(desktop.showError).not.toHaveBeenCalled()
  expect(server.down).toBe(false)
  expect((await fetch(`${server.address.url}/health`)).status).toBe(200)
  expect(keptAside(data)).toHaveLength(1)
})

test('changes nothing when the offer is declined', async () => {
  const { data } = await damagedFolder()
  const { desktop, hasQuit } = openApp(data, async () => false)
  await hasQuit()
  expect(desktop.showError).not.toHaveBeenCalled()
  expect(keptAside(data)).toEqual([])
})

test('says why a restore failed', async () => {
  const { data } = await damagedFolder()
  const { desktop, hasQuit } = openApp(data, async () => {
    rmSync(join(data, 'backups'), { recursive: true })
    return true
  })
  await hasQuit()
  expect(desktop.showError.mock.calls).toEqual([[expect.stringContaining('has no good backup')]])
})

test('offers nothing where there is no backup', async () => {
  const { data } = await damagedFolder({ backedUp: false })
  const { desktop, hasQuit } = openApp(data, async () => true)
  await hasQuit()
  expect(desktop.askToRestore).not.toHaveBeenCalled()
  expect(desktop.showError.mock.calls).toEqual([[expect.stringContaining('is damaged')]])
})
