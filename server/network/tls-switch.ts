import { X509Certificate } from 'node:crypto'
import type { Socket } from 'node:net'
import { createServer, type Server } from 'node:tls'
import { SECOND } from '../../shared/base/clock.ts'
import { namesNoHost, recordLength } from './client-hello.ts'

const TLS_HANDSHAKE = 0x16
const HANDSHAKE_TIMEOUT = 30 * SECOND

export interface TlsIdentity {
  key: string
  /** The chain in PEM, leaf first. */
  cert: string
}

/** Lets TLS and plain http share a port: no http request starts with the byte that opens a handshake. */
export class TlsSwitch {
  /** The venue's own certificate for one of this computer's addresses, for clients that dial no name. */
  staffIdentity?: (address: string) => Promise<TlsIdentity | undefined>
  readonly #serveHttp: (socket: Socket) => void
  readonly #servers = new WeakMap<TlsIdentity, Server>()
  #installed: { identity: TlsIdentity; leaf: X509Certificate } | undefined

  constructor(serveHttp: (socket: Socket) => void) {
    this.#serveHttp = serveHttp
  }

  /** For connections from now on. Those that are open carry on. It throws if the identity cannot be served. */
  use(identity: TlsIdentity | undefined): void {
    if (identity) this.#serverOf(identity)
    this.#installed = identity && { identity, leaf: new X509Certificate(identity.cert) }
  }

  covers(name: string): boolean {
    return this.#installed?.leaf.checkHost(name) !== undefined
  }

  accept(socket: Socket): void {
    if (!this.#installed && !this.staffIdentity) return this.#serveHttp(socket)
    const drop = (): void => void socket.destroy()
    // Not the socket's own timeout, which each byte would start anew.
    const deadline = setTimeout(drop, HANDSHAKE_TIMEOUT).unref()
    const chunks: Buffer[] = []
    let missing = 0
    const gather = (chunk: Buffer): void => {
      chunks.push(chunk)
      if ((missing -= chunk.length) > 0) return
      const opening = Buffer.concat(chunks)
      const isTls = opening[0] === TLS_HANDSHAKE
      if (isTls && (missing = recordLength(opening) - opening.length) > 0) return
      clearTimeout(deadline)
      socket.off('data', gather).off('end', drop).pause().unshift(opening)
      if (isTls) return void this.#serveTls(socket, opening).catch(drop)
      this.#serveHttp(socket)
      socket.resume()
    }
    socket.once('close', () => clearTimeout(deadline))
    socket.on('end', drop).on('error', drop).on('data', gather)
  }

  async #serveTls(socket: Socket, hello: Buffer): Promise<void> {
    const { identity: installed, leaf } = this.#installed ?? {}
    // Guests may dial an address that the installed certificate names, also through a router that hides which.
    const isForStaff = namesNoHost(hello) && !leaf?.subjectAltName?.includes('IP Address:')
    const identity = (isForStaff && (await this.staffIdentity?.(socket.localAddress ?? ''))) || installed
    if (identity && !socket.destroyed) this.#serverOf(identity).emit('connection', socket)
    else socket.destroy()
  }

  #serverOf(identity: TlsIdentity): Server {
    let server = this.#servers.get(identity)
    if (!server) {
      const { key, cert } = identity
      const options = { key, cert, ALPNProtocols: ['http/1.1'], handshakeTimeout: HANDSHAKE_TIMEOUT }
      server = createServer(options, this.#serveHttp).on('tlsClientError', (_error, socket) =>
        socket.destroy(),
      )
      this.#servers.set(identity, server)
    }
    return server
  }
}
