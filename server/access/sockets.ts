import type { WebSocketServer } from 'ws'
import type { Accounts } from './accounts.ts'
import { tokenOf } from './guard.ts'
import type { Sessions } from './sessions.ts'

const POLICY_VIOLATION = 1008

/** Closes any route's socket the moment that its session ends or its roles change. A page then connects anew. */
export function closeSocketsWithSessions(
  server: WebSocketServer,
  { accounts, sessions }: { accounts: Accounts; sessions: Sessions },
): void {
  server.on('connection', (socket, request) => {
    const token = tokenOf(request)
    const rolesNow = (): string | undefined => sessions.principalOf(token)?.roles.join()
    const roles = rolesNow()
    const check = (): void => {
      if (rolesNow() !== roles) socket.close(POLICY_VIOLATION, 'unauthorized')
    }
    const stops = [sessions.ended.listen(check), accounts.staff.changed.listen(check)]
    socket.on('close', () => stops.forEach((stop) => stop()))
  })
}
