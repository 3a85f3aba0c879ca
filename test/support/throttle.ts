import { once } from 'node:events'
import { connect, createServer } from 'node:net'

const PACKET = 8 * 1024
const TICK_MS = 5

/**
 * A slow line at its worst: all connections share one queue in each direction, and that queue has no end.
 * It has a cable's `url` and `leadTo`. The caller closes it.
 */
export async function throttledLine() {
  const state = { port: 0, bytesPerMs: Infinity, at: performance.now() }
  const ways = [0, 1].map(() => ({ queue: [], credit: 0 }))
  const sockets = new Set()

  function carry() {
    const now = performance.now()
    for (const way of ways) {
      way.credit += (now - state.at || Number.MIN_VALUE) * state.bytesPerMs
      while (way.queue[0]?.bytes.length <= way.credit) {
        const { bytes, to } = way.queue.shift()
        way.credit -= bytes.length
        to.write(bytes)
      }
      if (way.queue.length === 0) way.credit = Math.min(way.credit, PACKET)
    }
    state.at = now
  }

  const server = createServer((near) => {
    const pair = [near, connect(state.port, '127.0.0.1')]
    pair.forEach((socket, index) => {
      sockets.add(socket)
      const to = pair[1 - index]
      socket.setNoDelay().on('data', (bytes) => {
        carry()
        for (let at = 0; at < bytes.length; at += PACKET)
          ways[index].queue.push({ bytes: bytes.subarray(at, at + PACKET), to })
        carry()
      })
      socket.on('error', () => undefined).on('close', () => sockets.delete(socket) && to.destroy())
    })
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const timer = setInterval(carry, TICK_MS)
  const cut = () => sockets.forEach((socket) => socket.destroy())
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    leadTo: (url) => (state.port = Number(new URL(url).port)),
    limit: (megabits) => (carry(), (state.bytesPerMs = megabits * 125)),
    cut,
    close: () => (clearInterval(timer), server.close(), cut()),
  }
}
