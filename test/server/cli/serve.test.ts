import { execFile } from 'node:child_process'
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import Database from 'better-sqlite3'
import { expect, test } from 'vitest'
import { forkKiosk, scratchFolder, startKiosk } from '../../support/kiosk.ts'

function gatehouse(...args) {
  return new Promise((resolve) => {
    execFile(process.execPath, ['server/cli/main.ts', ...args], (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    )
  })
}

async function expectOneLine(args, pattern) {
  const { code, stdout, stderr } = await gatehouse(...args)
  expect({ code, stdout }).toEqual({ code: 1, stdout: '' })
  expect(stderr.trimEnd().split('\n')).toEqual([expect.stringMatching(pattern)])
}

const serve = (data, port = '0') => ['serve', '--data', data, '--port', port]
const contents = (folder) =>
  readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'base64')])

test('a busy port gets one line, and no data folder is made', async () => {
  const data = join(scratchFolder(), 'data')
  await expectOneLine(serve(data, new URL((await startKiosk()).url).port), /Port \d+ is already in use/)
  expect(existsSync(data)).toBe(false)
})

test('a data folder that cannot be made gets one line', async () => {
  const file = join(scratchFolder(), 'file')
  writeFileSync(file, '')
  await expectOneLine(serve(join(file, 'data')), /Cannot write to the data folder/)
})

test("a newer version's database gets one line and is left as it was", async () => {
  const { data, stop } = await startKiosk()
  await stop()
  const db = new Database(join(data, 'gatehouse.db'))
  db.pragma('user_version = 999')
  db.close()
  const before = contents(data)
  await expectOneLine(serve(data), /from a newer version/)
  expect(contents(data)).toEqual(before)
})

test('a second server on one data folder gets one line', async () => {
  await expectOneLine(serve((await startKiosk()).data), /Another Gatehouse is using/)
})

test('wrong arguments get one line each', async () => {
  const data = scratchFolder()
  await expectOneLine(['serve'], /--data is missing/)
  await expectOneLine(serve(data, '70000'), /--port must be/)
  await expectOneLine([...serve(data), '--public-url', 'door.example'], /--public-url must be/)
})

test('an entry survives the server being killed straight after its green', async () => {
  const { event, data, stop } = await forkKiosk()
  const { code } = await event.issue()
  expect((await event.scan(code)).reason).toBe('ok')
  await stop('SIGKILL')

  const { api } = await forkKiosk({ data })
  expect((await api.post(`/v1/locks/${event.lockId}/scans`, { code })).reason).toBe('already_used')
  if (process.platform !== 'win32') expect(statSync(join(data, 'gatehouse.db')).mode & 0o077).toBe(0)
})
