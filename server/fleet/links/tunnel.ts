// Loaded on first use: a kiosk on its own needs neither TLS nor a certificate.
import { once } from 'node:events'
import type { IncomingMessage } from 'node:http'
import type { Duplex } from 'node:stream'
import { connect, createSecureContext, type SecureContext, TLSSocket } from 'node:tls'
import { createWebSocketStream, WebSocket, WebSocketServer } from 'ws'
import { SECOND } from '../../../shared/base/clock.ts'
import { type Identity, keyText } from '../identity.ts'
import { Link } from './link.ts'
import { LINK_PATH } from './path.ts'

const HANDSHAKE_TIMEOUT = 3 * SECOND
const PIECE = 512 * 1024
const WEB_SOCKET = { perMessageDeflate: false, maxPayload: PIECE }

/**
 * TLS 1.3 inside a WebSocket, so that it needs no second port and passes any proxy. Each side shows a certificate
 * of its own making. It is the key in it that counts, and the caller must compare that with the one it expects.
 */
export class Tunnels {
  readonly #context: SecureContext
  readonly #server = new WebSocketServer({ ...WEB_SOCKET, noServer: true, clientTracking: false })

  constructor(identity: Identity, certificate: string) {
    const key = identity.signingKey.export({ type: 'pkcs8', format: 'pem' })
    this.#context = createSecureContext({ key, cert: certificate, minVersion: 'TLSv1.3' })
  }

  async dial(address: string): Promise<Link> {
    // The outer certificate, if there is one, is not checked, since the inner one proves who answers.
    const options = { ...WEB_SOCKET, handshakeTimeout: HANDSHAKE_TIMEOUT, rejectUnauthorized: false }
    const outer = new WebSocket(address.replace(/^http/, 'ws') + LINK_PATH, options)
    await once(outer, 'open')
    const inner = connect({
      socket: streamOf(outer),
      secureContext: this.#context,
      rejectUnauthorized: false,
    })
    return secured(outer, inner, 'secureConnect')
  }

  accept(request: IncomingMessage, socket: Duplex, head: Buffer): Promise<Link> {
    return new Promise((resolve, reject) => {
      socket.once('close', () => reject(new Error('The caller hung up')))
      this.#server.handleUpgrade(request, socket, head, (outer) => {
        const options = {
          isServer: true,
          secureContext: this.#context,
          requestCert: true,
          rejectUnauthorized: false,
        }
        secured(outer, new TLSSocket(streamOf(outer), options), 'secure').then(resolve, reject)
      })
    })
  }
}

function streamOf(outer: WebSocket): Duplex {
  const stream = createWebSocketStream(outer)
  // Data is sent in pieces, so that the frame limit can be small and a stranger cannot make this kiosk buffer much.
  stream._write = (chunk: Buffer, _encoding, done) => {
    for (let at = 0; at < chunk.length; at += PIECE)
      outer.send(
        chunk.subarray(at, at + PIECE),
        at + PIECE < chunk.length ? undefined : (error) => done(error),
      )
  }
  return stream.on('error', () => outer.terminate())
}

async function secured(outer: WebSocket, inner: TLSSocket, event: string): Promise<Link> {
  inner.on('error', () => inner.destroy()).once('close', () => outer.terminate())
  outer.once('close', () => inner.destroy(new Error('The connection ended')))
  try {
    await once(inner, event, { signal: AbortSignal.timeout(HANDSHAKE_TIMEOUT) })
    const certificate = inner.getPeerX509Certificate()
    if (!certificate) throw new Error('The other side showed no certificate')
    return new Link(inner, keyText(certificate.publicKey))
  } catch (error) {
    inner.destroy()
    throw error
  }
}
