import { once } from 'node:events'
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http'
import type { AddressInfo, Socket } from 'node:net'
import type { Duplex } from 'node:stream'
import type { FastifyInstance } from 'fastify'
import { MINUTE, SECOND } from '../../shared/base/clock.ts'
import { errorCode, Refusal } from '../base/errors.ts'
import { ConnectionCount } from './connection-count.ts'
import { TlsSwitch } from './tls-switch.ts'

export const LOOPBACK = '127.0.0.1'
export const ALL_INTERFACES = '0.0.0.0'

const HTTP_LIMITS = {
  maxHeaderSize: 16 * 1024,
  headersTimeout: 30 * SECOND,
  // Long enough for a guest list or a journal file over Wi-Fi.
  requestTimeout: 5 * MINUTE,
  keepAliveTimeout: 72 * SECOND,
  connectionsCheckingInterval: 5 * SECOND,
}

function answerStarting(_request: IncomingMessage, response: ServerResponse): void {
  response.writeHead(503, { 'content-type': 'application/json', 'retry-after': '1' })
  response.end(JSON.stringify({ error: 'starting', message: 'The server is starting.' }))
}

function explain(error: unknown, host: string, port: number): Refusal {
  const code = errorCode(error)
  if (code === 'EADDRINUSE') {
    return new Refusal(
      `Port ${port} is already in use. Stop the other program, or choose another with --port.`,
    )
  }
  return new Refusal(`Cannot listen on ${host}, port ${port} (${code}). Check --host and --port.`)
}

/** The port. It is taken before the data folder is touched, so that a busy one changes nothing. */
export class Listener {
  host = LOOPBACK
  port = 0
  /** By path: WebSockets that are not the app's. */
  readonly upgrades = new Map<string, (request: IncomingMessage, socket: Duplex, head: Buffer) => void>()
  readonly #server: Server
  readonly #connections = new ConnectionCount()
  readonly #sockets = new Set<Socket>()
  readonly tls: TlsSwitch

  private constructor(limits: Partial<typeof HTTP_LIMITS>) {
    this.#server = createServer({ ...HTTP_LIMITS, ...limits }, answerStarting)
    // The http server's own handler gets a connection only once it is known what is spoken on it.
    const handlers = this.#server.listeners('connection')
    this.tls = new TlsSwitch((socket) => handlers.forEach((handler) => handler.call(this.#server, socket)))
    this.#server.removeAllListeners('connection').on('connection', (socket) => {
      const leave = socket.remoteAddress && this.#connections.admit(socket.remoteAddress)
      if (!leave) return void socket.destroy()
      socket.once('close', leave)
      this.#sockets.add(socket.once('close', () => this.#sockets.delete(socket)))
      this.tls.accept(socket)
    })
  }

  static async open(host: string, port: number, limits: Partial<typeof HTTP_LIMITS> = {}): Promise<Listener> {
    const listener = new Listener(limits)
    await listener.#listen(host, port)
    return listener
  }

  serve(app: FastifyInstance): void {
    this.#server.off('request', answerStarting)
    this.#server.on('request', (request, response) => app.routing(request, response))
    this.#server.on('upgrade', (request, socket, head) => {
      // Node has taken its own listener off, and the caller may hang up while the request waits.
      socket.on('error', () => socket.destroy())
      const own = this.upgrades.get(request.url ?? '')
      if (own) own(request, socket, head)
      else app.server.emit('upgrade', request, socket, head)
    })
  }

  /** Listens on another host, on the same port. Requests under way on loopback carry on. */
  async moveTo(host: string): Promise<void> {
    const before = this.host
    if (host === before) return
    this.#server.close()
    try {
      await this.#listen(host, this.port)
    } catch (error) {
      await this.#listen(before, this.port)
      throw error
    }
    if (host === ALL_INTERFACES) return
    // Outside connections are ended gently and a moment later, so that a tablet that asked for this gets its answer.
    const outside = [...this.#sockets].filter((socket) => socket.localAddress !== host)
    setImmediate(() => outside.forEach((socket) => socket.destroySoon()))
  }

  close(): void {
    this.#server.close()
    for (const socket of this.#sockets) socket.destroy()
  }

  async #listen(host: string, port: number): Promise<void> {
    await once(this.#server.listen(port, host), 'listening').catch((error: unknown) => {
      throw explain(error, host, port)
    })
    this.host = host
    this.port = (this.#server.address() as AddressInfo).port
  }
}
