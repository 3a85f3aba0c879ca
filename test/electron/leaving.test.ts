import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { serveArguments } from '../../electron/launch/launch-options.ts'
import { forkNodeServer } from '../../electron/launch/node-server.ts'
import { Supervisor } from '../../electron/launch/supervisor.ts'
import { checkLeave, mayLeaveFreely } from '../../electron/leaving.ts'

const ENTRY = join(import.meta.dirname, '../../server/cli/main.ts')
const ADMIN = { name: 'admin', password: 'a long password' }

async function startServer() {
  const data = mkdtempSync(join(tmpdir(), 'gatehouse-leaving-'))
  const server = new Supervisor(() => forkNodeServer(ENTRY, serveArguments({ data, port: '0' })))
  onTestFinished(async () => {
    await server.stop()
    rmSync(data, { recursive: true })
  })
  server.start()
  const [link] = await once(server, 'ready')
  return { server, link }
}

async function setUp(link) {
  const post = async (path, body, headers = {}) => {
    const init = { headers: { 'content-type': 'application/json', ...headers }, body: JSON.stringify(body) }
    const response = await fetch(new URL(path, link), { method: 'POST', ...init })
    expect(response.ok).toBe(true)
    return response.json()
  }
  const { token } = await post('/auth/link', { token: link.split('#link=')[1] })
  const venue = { venueName: 'Hall', eventName: 'Ball', timeZone: 'UTC', phoneAccess: false }
  await post('/v1/setup', { ...venue, password: ADMIN.password }, { authorization: `Bearer ${token}` })
}

test('leaving takes a staff password from set-up on, until the server is down for good', async () => {
  const { server, link } = await startServer()
  expect(await mayLeaveFreely(server)).toBe(true)

  await setUp(link)
  expect(await mayLeaveFreely(server)).toBe(false)
  for (const login of [{ ...ADMIN, password: 'wrong' }, undefined, { name: 'admin' }]) {
    expect(await checkLeave(server, login)).toEqual({ error: 'invalid_login' })
  }
  expect(await checkLeave(server, ADMIN)).toEqual({})

  await server.stop()
  const restarting = { address: server.address, down: false }
  expect(await checkLeave(restarting, ADMIN)).toEqual({ error: 'unreachable' })
  expect(await checkLeave(server, undefined)).toEqual({})
})
