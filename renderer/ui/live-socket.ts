import { type AnswerOf, type Arguments, callOf, type Input } from '../../shared/api/call.ts'
import type { RouteName } from '../../shared/api/index.ts'
import { HEARTBEAT_MS, socketProtocols } from '../../shared/door/sockets.ts'

export const SILENCE_LIMIT_MS = 2.5 * HEARTBEAT_MS
const FIRST_RETRY_MS = 250
const MAX_RETRY_MS = 3000

export interface LiveHandlers<Message> {
  token(): string
  /** Before the first message of each connection. */
  onUp?(): void
  onMessage(message: Message): void
  onDown?(): void
}

/** Opens a WebSocket of `shared/api`, once. */
export function openSocket<Name extends RouteName>(
  name: Name,
  input: Input<Name>,
  token: string,
  onMessage: (message: AnswerOf<Name>) => void,
): WebSocket {
  const { path } = callOf(name, ...([input] as Arguments<Name>))
  const socket = new WebSocket(location.origin.replace(/^http/, 'ws') + path, socketProtocols(token))
  socket.onmessage = ({ data }: MessageEvent<string>) => onMessage(JSON.parse(data) as AnswerOf<Name>)
  return socket
}

/** Keeps a WebSocket to the server, taking silence for a lost connection. Returns a function that closes it. */
export function keepLive<Name extends RouteName>(
  name: Name,
  input: Input<Name>,
  handlers: LiveHandlers<AnswerOf<Name>>,
): () => void {
  let socket: WebSocket
  let timer: ReturnType<typeof setTimeout> | undefined
  let retryMs = FIRST_RETRY_MS

  function schedule(step: () => void, delayMs: number): void {
    clearTimeout(timer)
    timer = setTimeout(step, delayMs)
  }

  function connect(): void {
    let heard = false
    socket = openSocket(name, input, handlers.token(), (message) => {
      schedule(retry, SILENCE_LIMIT_MS)
      retryMs = FIRST_RETRY_MS
      if (!heard) handlers.onUp?.()
      heard = true
      handlers.onMessage(message)
    })
    socket.onclose = retry
    schedule(retry, SILENCE_LIMIT_MS)
  }

  function close(): void {
    clearTimeout(timer)
    socket.onclose = socket.onmessage = null
    socket.close()
  }

  function retry(): void {
    close()
    schedule(connect, retryMs)
    retryMs = Math.min(2 * retryMs, MAX_RETRY_MS)
    handlers.onDown?.()
  }

  connect()
  return close
}
