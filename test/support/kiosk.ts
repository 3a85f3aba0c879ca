import { lookup } from 'node:dns/promises'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, onTestFinished } from 'vitest'
import WebSocket from 'ws'
import { startServer } from '../../server/app/start.ts'
import { DEFAULT_TIMEOUTS } from '../../server/fleet/timeouts.ts'
import { socketProtocols } from '../../shared/door/sockets.ts'
import { apiOf, CLIENT, newEvent, signedInApi } from './api.ts'
import { watchContract } from './contract.ts'
import { forkServer } from './server-process.ts'

const timeouts = { ...DEFAULT_TIMEOUTS }

/** Rules out a slow machine for the rest of the test, at every kiosk of `startKiosk`. */
export function bePatient(more = {}) {
  Object.assign(timeouts, { reservation: 30_000, quiet: 30_000, lag: 30_000, ...more })
  onTestFinished(() => void Object.assign(timeouts, DEFAULT_TIMEOUTS))
}

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'gatehouse-'))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  return folder
}

/** Real certificates name real revocation lists, which no test may fetch. */
async function resolve(host) {
  if (host === 'localhost') return lookup(host, { all: true })
  throw Object.assign(new Error(`A test looked up ${host}`), { code: 'ENOTFOUND' })
}

/** A real server in this process, with SQLite on disk, a clock that tests can move, and one event. */
export async function startKiosk(options = {}) {
  const data = options.data ?? scratchFolder()
  const logged = []
  const breaches = new Set<string>()
  let offset = 0
  const clock = () => Date.now() + offset
  const server = await startServer({
    port: 0,
    client: CLIENT,
    log: (line) => logged.push(line),
    clock,
    timeouts,
    ...options,
    outbound: { resolve, ...options.outbound },
    data,
    onRoute: (route) => (watchContract(breaches)(route), options.onRoute?.(route)),
  })
  onTestFinished(() => expect([...breaches], 'Answers that shared/api does not declare').toEqual([]))
  onTestFinished(server.stop)
  return { ...server, ...(await staffAt(server.url)), data, logged, clock, advance: (ms) => (offset += ms) }
}

/** The same as a process of its own, on the real clock. */
export async function forkKiosk({ data = scratchFolder(), ...options } = {}) {
  const server = await forkServer(data, options)
  onTestFinished(() => server.stop())
  return { ...server, ...(await staffAt(server.url)), data }
}

async function staffAt(url) {
  const api = await signedInApi(url)
  return {
    api,
    anonymous: apiOf(url),
    event: await newEvent(api),
    setStatus: (pass, status) => api.post(`/v1/passes/${pass.id}/status`, { status }),
  }
}

/** Opens a socket as a screen does, and gathers what it is sent. */
export async function listenTo({ url, api }, path, token = api.token) {
  const socket = new WebSocket(url.replace('http', 'ws') + path, socketProtocols(token))
  const messages = []
  socket.on('message', (data) => messages.push(JSON.parse(`${data}`)))
  await once(socket, 'open')
  onTestFinished(() => socket.terminate())
  return { socket, messages, verdicts: () => messages.flatMap((message) => message.verdict ?? []) }
}
