import type { WebSocketServer } from 'ws'
import type { Clock } from '../../shared/base/clock.ts'
import { RateLimiter } from '../base/rate-limiter.ts'
import type { Accounts } from './accounts.ts'
import type { Callers } from './callers.ts'
import { tokenOf } from './guard.ts'
import type { Sessions } from './sessions.ts'

const POLICY_VIOLATION = 1008
const TRY_AGAIN_LATER = 1013
const MAX_OF_A_TOKEN = 200
const FRAMES = { burst: 100, perMinute: 600 }

/** Sockets are for listening. One that keeps talking is cut, since each ping would queue an answer. */
export function limitSockets(server: WebSocketServer, clock: Clock): void {
  const openByToken = new Map<string, number>()

  function count(token: string, step: number): number {
    const open = (openByToken.get(token) ?? 0) + step
    if (open > 0) openByToken.set(token, open)
    else openByToken.delete(token)
    return open
  }

  server.on('connection', (socket, request) => {
    const frames = new RateLimiter(clock, FRAMES)
    for (const kind of ['message', 'ping', 'pong'])
      socket.on(kind, () => frames.tryCharge('') || socket.terminate())

    const token = tokenOf(request)
    if (!token) return
    socket.on('close', () => count(token, -1))
    if (count(token, 1) > MAX_OF_A_TOKEN) socket.close(TRY_AGAIN_LATER, 'too_many_sockets')
  })
}

/** Closes any route's socket the moment that its session ends or its roles change. A page then connects anew. */
export function closeSocketsWithSessions(
  server: WebSocketServer,
  { accounts, sessions, callers }: { accounts: Accounts; sessions: Sessions; callers: Callers },
): void {
  server.on('connection', (socket, request) => {
    const rolesNow = (): string | undefined => callers.find(request)?.roles.join()
    const roles = rolesNow()
    const check = (): void => {
      if (rolesNow() !== roles) socket.close(POLICY_VIOLATION, 'unauthorized')
    }
    const stops = [
      sessions.ended,
      accounts.staff.changed,
      accounts.clients.records.changed,
      accounts.tenants.ended.changed,
    ].map((signal) => signal.listen(check))
    socket.on('close', () => stops.forEach((stop) => stop()))
  })
}
