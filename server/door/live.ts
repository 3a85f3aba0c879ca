import { IdParams } from '../../shared/fields.ts'
import { HEARTBEAT_MS, type LockMessage } from '../../shared/sockets.ts'
import { tokenOf } from '../access/guard.ts'
import type { Sessions } from '../access/sessions.ts'
import type { Scope } from '../base/http.ts'
import type { Signal } from '../base/signal.ts'
import type { Store } from '../store/store.ts'
import type { Door } from './door.ts'
import type { Locks } from './locks.ts'

/** A screen that has stopped reading is dropped, and reconnects, rather than filling our memory. */
const MAX_BACKLOG_BYTES = 1024 * 1024
const POLICY_VIOLATION = 1008

interface Parts {
  store: Store
  sessions: Sessions
  locks: Locks
  door: Door
  /** Anything that a kiosk shows besides verdicts has been edited. */
  displayChanged: Signal
}

export function liveRoutes(scope: Scope, { store, sessions, locks, door, displayChanged }: Parts): void {
  scope.get(
    '/v1/locks/:id/live',
    {
      websocket: true,
      config: { needs: 'door:read' },
      schema: { params: IdParams },
      preHandler: async ({ principal, params }) => void locks.get(principal.tenant, params.id),
    },
    (socket, request) => {
      function send(message: LockMessage): void {
        if (socket.bufferedAmount > MAX_BACKLOG_BYTES) socket.terminate()
        else socket.send(JSON.stringify(message))
      }

      function beat(): void {
        if (sessions.principalOf(tokenOf(request))) send({ type: 'state', inService: store.isWritable() })
        else socket.close(POLICY_VIOLATION, 'unauthorized')
      }

      const heartbeat = setInterval(beat, HEARTBEAT_MS)
      const subscriptions = [
        door.announced.listen((verdict) => {
          if (verdict.lockId === request.params.id && !verdict.quiet) send({ type: 'verdict', verdict })
        }),
        store.writableChanged.listen((inService) => send({ type: 'state', inService })),
        displayChanged.listen(() => send({ type: 'changed' })),
      ]
      socket.on('close', () => {
        clearInterval(heartbeat)
        for (const stop of subscriptions) stop()
      })
      beat()
    },
  )
}
