import { X509Certificate } from 'node:crypto'
import type { Socket } from 'node:net'
import { createServer, type Server } from 'node:tls'
import { SECOND } from '../../shared/base/clock.ts'

const TLS_HANDSHAKE = 0x16
const HANDSHAKE_TIMEOUT = 30 * SECOND

export interface TlsIdentity {
  key: string
  /** The chain in PEM, leaf first. */
  cert: string
}

/** Lets TLS and plain http share a port: no http request starts with the byte that opens a handshake. */
export class TlsSwitch {
  readonly #serveHttp: (socket: Socket) => void
  #tls: Server | undefined
  #leaf: X509Certificate | undefined

  constructor(serveHttp: (socket: Socket) => void) {
    this.#serveHttp = serveHttp
  }

  /** For connections from now on. Those that are open carry on. */
  use(identity: TlsIdentity | undefined): void {
    this.#tls =
      identity &&
      createServer(
        { ...identity, ALPNProtocols: ['http/1.1'], handshakeTimeout: HANDSHAKE_TIMEOUT },
        this.#serveHttp,
      ).on('tlsClientError', (_error, socket) => socket.destroy())
    this.#leaf = identity && new X509Certificate(identity.cert)
  }

  covers(name: string): boolean {
    return this.#leaf?.checkHost(name) !== undefined
  }

  accept(socket: Socket): void {
    const tls = this.#tls
    if (!tls) return this.#serveHttp(socket)
    const drop = (): void => void socket.destroy()
    socket.setTimeout(HANDSHAKE_TIMEOUT).on('timeout', drop).on('end', drop).on('error', drop)
    socket.once('data', (first: Buffer) => {
      socket.setTimeout(0).off('timeout', drop).off('end', drop).pause().unshift(first)
      if (first[0] === TLS_HANDSHAKE) return void tls.emit('connection', socket)
      this.#serveHttp(socket)
      socket.resume()
    })
  }
}
