import { once } from 'node:events'
import { expect, onTestFinished } from 'vitest'
import { cable, cabledKiosk, doorAt, join, overview } from '../support/fleet.ts'
import { forkKiosk } from '../support/kiosk.ts'
import { startNatsCluster } from '../support/nats.ts'

export const atLast = (read) => expect.poll(read, { timeout: 90_000, interval: 200 })

const fork = ({ data, publicUrl }) =>
  forkKiosk({ data, args: ['--public-url', publicUrl], entry: 'test/fleet/kiosk-process.ts' })

/** Three kiosks, each a process behind a cable and with a door of its own to one event. The first is the host. */
export async function forkVenue(passes) {
  const kiosks = await Promise.all([0, 1, 2].map(() => cabledKiosk({}, fork)))
  const [{ api, event }] = kiosks
  const codes = Array.from({ length: passes }, (_, index) => `TICKET${index}X`)
  const list = ['Name,Barcode', ...codes.map((code, index) => `Guest ${index},${code}`)].join('\n')
  await api.post(`/v1/events/${event.id}/imports`, Buffer.from(list))
  const locks = []
  for (const name of ['North', 'East', 'West'])
    locks.push((await api.post(`/v1/events/${event.id}/locks`, { name })).id)
  for (const kiosk of kiosks.slice(1)) await join(kiosk, kiosks[0])
  const cables = kiosks.map((kiosk) => kiosk.cable)
  const transports = () =>
    Promise.all(kiosks.map(overview)).then((views) => views.map((view) => `${view.standing} ${view.carrier}`))

  const venue = {
    kiosks,
    cables,
    codes,
    transport: 'host',
    scan: (door, code) => doorAt(kiosks[door], { id: event.id, lockId: locks[door] }).scan(code),
    together: () => atLast(transports).toEqual(kiosks.map(() => `together ${venue.transport}`)),
    async verdictsAt({ api }) {
      const pages = await Promise.all(locks.map((id) => api.get(`/v1/locks/${id}/verdicts?limit=100000`)))
      return pages.flatMap(({ items }) => items)
    },
    /** Without an argument, they are those of a real venue again. */
    setTimeouts: (timeouts = {}) =>
      Promise.all(kiosks.map(({ child }) => (child.send(timeouts), once(child, 'message')))),
  }
  await venue.together()
  return venue
}

/** `kill` ends whatever orders the reservations, and resolves to what brings it back. */
export async function onHost(venue) {
  async function kill() {
    const { stop, data, cable } = venue.kiosks[0]
    await stop('SIGKILL')
    return async () => void (venue.kiosks[0] = await cabledKiosk({ data, cable }, fork))
  }
  return { kill, isKilled: (door) => door === 0 }
}

export async function onNats(venue) {
  // The nodes keep their addresses to themselves, so that the cables are the only way to them.
  const cluster = await startNatsCluster({ flags: ['--no_advertise'] })
  onTestFinished(cluster.stop)
  const cables = await Promise.all(cluster.urls.map(() => cable()))
  cables.forEach((one, node) => one.leadTo(cluster.urls[node]))
  venue.cables.push(...cables)
  await venue.kiosks[0].api.put('/v1/venue/nats', {
    url: cables.map(({ url }) => url.replace('http', 'nats')).join(),
  })
  venue.transport = 'nats'
  await venue.together()
  async function kill() {
    const leader = await cluster.leaderOf('claims')
    await cluster.kill(leader)
    // Two nodes must do: the third stays away.
    return async () => undefined
  }
  return { kill, isKilled: () => false }
}
