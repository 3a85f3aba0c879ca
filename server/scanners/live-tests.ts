import type { WebSocket } from '@fastify/websocket'
import { type Clock, MINUTE } from '../../shared/base/clock.ts'
import { LIVE_TEST_MINUTES, type LiveTestMessage } from '../../shared/codes/devices.ts'
import { HEARTBEAT_MS } from '../../shared/door/sockets.ts'

const LASTS_MS = LIVE_TEST_MINUTES * MINUTE
const MISSED_PINGS_ALLOWED = 3

/** A live test lasts while its socket answers, and a few minutes at most: a forgotten page must not stop a door. */
export class LiveTests {
  readonly #clock: Clock
  readonly #endsAt = new Map<WebSocket, number>()

  constructor(clock: Clock) {
    this.#clock = clock
  }

  get running(): boolean {
    return this.#watchers().length > 0
  }

  begin(socket: WebSocket): void {
    this.#endsAt.set(socket, this.#clock() + LASTS_MS)
    let missedPings = 0
    const heartbeat = setInterval(() => {
      if (++missedPings > MISSED_PINGS_ALLOWED) socket.terminate()
      else if (this.#watchers().includes(socket)) socket.ping()
      else socket.close()
    }, HEARTBEAT_MS).unref()
    socket.on('pong', () => (missedPings = 0))
    socket.on('close', () => {
      clearInterval(heartbeat)
      this.#endsAt.delete(socket)
    })
    socket.send(JSON.stringify({ type: 'started', lastsMs: LASTS_MS } satisfies LiveTestMessage))
  }

  show(message: LiveTestMessage): void {
    for (const socket of this.#watchers()) socket.send(JSON.stringify(message))
  }

  #watchers(): WebSocket[] {
    return [...this.#endsAt]
      .filter(([socket, endsAt]) => socket.readyState === socket.OPEN && this.#clock() < endsAt)
      .map(([socket]) => socket)
  }
}
