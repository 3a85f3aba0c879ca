import type { WebSocketServer } from 'ws'
import type { Accounts } from './accounts.ts'
import type { Callers } from './callers.ts'
import type { Sessions } from './sessions.ts'

const POLICY_VIOLATION = 1008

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
