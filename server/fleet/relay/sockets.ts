// A website hears of its QuickLogin on a WebSocket. The kiosk opens that socket on itself, and the relay repeats it.
import type { IncomingMessage } from 'node:http'
import type { FastifyRequest } from 'fastify'
import type { WebSocket } from 'ws'
import { z } from 'zod'
import { MINUTE, SECOND } from '../../../shared/base/clock.ts'
import { ApiError, notFound } from '../../base/errors.ts'
import type { Scope } from '../../base/http.ts'
import { newId } from '../../base/random.ts'
import { serveSocket } from '../../base/serve.ts'
import type { Fleet } from '../fleet.ts'
import { requireRelay } from './answering.ts'
import { PassedRequest } from './messages.ts'
import { RELAYED_HEADER } from './outside.ts'
import { passedHeaders, type Passing } from './passing.ts'

const OPEN = 'relayed-socket-open'
const SAID = 'relayed-socket-said'
const CLOSE = 'relayed-socket-close'
const TIMEOUT = 5 * SECOND
const LIFETIME = 15 * MINUTE
const MAX_SOCKETS = 2000
const MAX_OF_A_CALLER = 100

const Opening = PassedRequest.omit({ method: true }).extend({ id: z.string() })
/** Without a text, the socket has closed. */
const Said = z.object({ id: z.string(), text: z.string().optional() })

interface Repeated {
  kiosk: string
  address: string
  /** What was said before the caller's socket was there. */
  early: (string | undefined)[]
  socket?: WebSocket
}

function say(socket: WebSocket, text: string | undefined): void {
  if (text === undefined) socket.close()
  else socket.send(text)
}

/** The relay's side. */
export function repeatSockets(scope: Scope, fleet: Fleet, passing: Passing): void {
  const open = new Map<string, Repeated>()
  const ofRequest = new WeakMap<FastifyRequest, Repeated>()

  fleet.answers.set(SAID, (from, body) => {
    const { id, text } = Said.parse(body)
    const repeated = open.get(id)
    if (repeated?.kiosk !== from) throw notFound('socket')
    if (repeated.socket) say(repeated.socket, text)
    else repeated.early.push(text)
  })
  // The website then opens another, and the kiosk tells that one what it missed.
  fleet.links.changed.listen(() => {
    for (const { kiosk, socket } of open.values()) if (!fleet.reaches(kiosk)) socket?.close()
  })

  async function preHandler(request: FastifyRequest): Promise<void> {
    const { kiosk, path } = passing.targetOf(request)
    const { ip: address, socket: connection } = request
    if (!request.ws || connection.destroyed) throw notFound('route')
    const callers = [...open.values()].filter((other) => other.address === address)
    if (open.size >= MAX_SOCKETS || callers.length >= MAX_OF_A_CALLER)
      throw new ApiError(503, 'relay_busy', 'Too many sockets are open at the relay.')
    const id = newId()
    const repeated: Repeated = { kiosk, address, early: [] }
    open.set(id, repeated)
    ofRequest.set(request, repeated)
    const expiry = setTimeout(() => connection.destroy(), LIFETIME).unref()
    connection.once('close', () => {
      clearTimeout(expiry)
      open.delete(id)
      fleet.ask(kiosk, CLOSE, id, TIMEOUT).catch(() => undefined)
    })
    await fleet.ask(kiosk, OPEN, { id, path, address, headers: passedHeaders(request) }, TIMEOUT)
  }

  serveSocket(
    scope,
    'GET /k/:kiosk/auth/sessions/socket',
    (socket, request) => {
      const repeated = ofRequest.get(request)
      if (!repeated) return socket.close()
      repeated.socket = socket
      for (const text of repeated.early.splice(0)) say(socket, text)
    },
    { preHandler },
  )
}

/** The kiosk's side. */
export function answerSockets(app: Scope, fleet: Fleet): void {
  const open = new Map<string, WebSocket>()

  fleet.answers.set(OPEN, async (from, body) => {
    requireRelay(fleet, from)
    const { id, path, headers, address } = Opening.parse(body)
    const tell = (text?: string): void =>
      void fleet.ask(from, SAID, { id, text }, TIMEOUT).catch(() => undefined)
    const caller = { headers: { ...headers, [RELAYED_HEADER]: '1' }, socket: { remoteAddress: address } }
    const socket = await app
      .injectWS(path, caller as unknown as Partial<IncomingMessage>, {
        onInit: (own) => void own.on('message', (data: Buffer) => tell(data.toString())),
      })
      .catch(() => Promise.reject(notFound('socket')))
    const closed = (): void => {
      open.delete(id)
      tell()
    }
    if (socket.readyState === socket.CLOSED) return closed()
    open.set(id, socket.once('close', closed))
  })
  fleet.answers.set(CLOSE, (from, id) => {
    requireRelay(fleet, from)
    open.get(String(id))?.close()
  })
}
