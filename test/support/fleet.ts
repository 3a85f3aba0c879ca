import { once } from 'node:events'
import { connect, createServer } from 'node:net'
import { expect, onTestFinished } from 'vitest'
import { bePatient, startKiosk } from './kiosk.ts'

export { bePatient }

const POLLING = { timeout: 30_000, interval: 20 }

export const eventually = (read) => expect.poll(read, POLLING)
export const overview = (kiosk) => kiosk.api.get('/v1/venue/kiosks')
export const idOf = (kiosk) => kiosk.parts.journal.origin

export async function join(newcomer, member) {
  const { invitation } = await member.api.post('/v1/venue/invitations')
  return newcomer.api.post('/v1/venue/join', { invitation })
}

/** Another kiosk's event, as staff use it at this one. */
export function doorAt({ api }, { id, lockId }) {
  return {
    issue: (guest = {}) => api.post(`/v1/events/${id}/passes`, { name: 'Ada Lovelace', ...guest }),
    scan: (code, more = {}) => api.post(`/v1/locks/${lockId}/scans`, { code, ...more }),
    verdicts: async () => (await api.get(`/v1/locks/${lockId}/verdicts?limit=100`)).items,
  }
}

/** Resolves when every one of these kiosks of this process has all that any of them has. */
export function settled(...kiosks) {
  const distinct = () =>
    new Set(kiosks.map(({ parts }) => JSON.stringify(Object.entries(parts.fleet.batches.heads()).sort())))
  return eventually(() => distinct().size).toBe(1)
}

/** The way to a kiosk. `cut` refuses and ends connections, `stall` holds their bytes back, and `mend` ends both. */
export async function cable() {
  const pairs = new Set()
  const state = { port: 0, mode: 'open', carried: [] }
  const server = createServer((near) => {
    if (state.mode === 'cut') return near.destroy()
    const pair = [near, connect(state.port, '127.0.0.1')]
    pairs.add(pair)
    pair.forEach((socket, index) => {
      socket.setNoDelay().on('data', (bytes) => state.carried.push(bytes) && pair[1 - index].write(bytes))
      socket.on('error', () => undefined).on('close', () => pairs.delete(pair) && pair[1 - index].destroy())
      if (state.mode === 'stalled') socket.pause()
    })
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const set = (mode, act) => {
    state.mode = mode
    for (const pair of pairs) pair.forEach(act)
  }
  const cut = () => set('cut', (socket) => socket.destroy())
  onTestFinished(() => (server.close(), cut()))
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    leadTo: (url) => (state.port = Number(new URL(url).port)),
    carried: () => Buffer.concat(state.carried),
    cut,
    stall: () => set('stalled', (socket) => socket.pause()),
    mend: () => set('open', (socket) => socket.resume()),
  }
}

/** A kiosk that others reach through a cable only. */
export async function cabledKiosk(options = {}, start = startKiosk) {
  const way = options.cable ?? (await cable())
  const kiosk = await start({ ...options, publicUrl: way.url })
  way.leadTo(kiosk.url)
  return { ...kiosk, cable: way }
}

/** Kiosks of one venue, in this process. The first is the host, and each has a `door` for the host's event. */
export async function startVenue(count = 2) {
  bePatient()
  const kiosks = []
  while (kiosks.length < count) kiosks.push(await cabledKiosk())
  for (const kiosk of kiosks.slice(1)) await join(kiosk, kiosks[0])
  await settled(...kiosks)
  return kiosks.map((kiosk) => ({ ...kiosk, door: doorAt(kiosk, kiosks[0].event) }))
}

/** Cuts every cable, and resolves when no door but the host has an answer to its reservations. */
export async function partition(kiosks) {
  kiosks.forEach(({ cable }) => cable.cut())
  await eventually(
    () => kiosks.filter(({ parts }) => parts.fleet.syncStatus === 'together').length,
  ).toBeLessThan(2)
}

export async function heal(kiosks) {
  kiosks.forEach(({ cable }) => cable.mend())
  await eventually(() => kiosks.every(({ parts }) => parts.fleet.syncStatus === 'together')).toBe(true)
  await settled(...kiosks)
}
