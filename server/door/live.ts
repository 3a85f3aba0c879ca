import type { FastifyRequest } from 'fastify'
import type { WebSocket } from 'ws'
import type { Door } from '../../shared/door/doors.ts'
import type { DoorMessage } from '../../shared/door/live.ts'
import { HEARTBEAT_MS } from '../../shared/door/sockets.ts'
import type { Verdict } from '../../shared/door/verdict.ts'
import type { Callers } from '../access/callers.ts'
import type { Scope } from '../base/http.ts'
import { serve, serveSocket } from '../base/serve.ts'
import type { Signal } from '../base/signal.ts'
import type { Fleet } from '../fleet/fleet.ts'
import type { KeptLists } from '../status/kept/kept-lists.ts'
import type { Store } from '../store/store.ts'
import { mayName, withoutNames } from './audience.ts'
import type { ClockWatch } from './clock-watch.ts'
import { type CountSources, type LiveCounts, liveCounts } from './counts/live-counts.ts'
import type { Doorkeeper } from './doorkeeper.ts'
import { listsStaleAt } from './list-watch.ts'
import { liveVerdictFor, type TellingSources } from './telling.ts'

/** A screen that has stopped reading is dropped, and reconnects, rather than filling our memory. */
const MAX_BACKLOG_BYTES = 1024 * 1024
const POLICY_VIOLATION = 1008
/** Each `merged` message makes a desk read again, and in a rush merges never stop, so the messages are spaced out. */
const MERGED_EVERY_MS = 500

interface Parts extends TellingSources, CountSources {
  store: Store
  keptLists: KeptLists
  callers: Callers
  doorkeeper: Doorkeeper
  fleet: Fleet
  clockWatch: ClockWatch
  /** Emits when anything that a kiosk screen shows has been edited, apart from verdicts. */
  displayChanged: Signal
  /** One entry for each screen that is connected to a door. */
  openScreens: Set<{ lockId: string }>
}

function stream(
  parts: Parts,
  socket: WebSocket,
  request: FastifyRequest,
  doors: () => Door[],
  wanted: (verdict: Verdict) => boolean,
  counts?: LiveCounts,
): (message: DoorMessage) => void {
  const { store, callers, doorkeeper, clockWatch, displayChanged, fleet } = parts

  function send(message: DoorMessage): void {
    if (socket.bufferedAmount > MAX_BACKLOG_BYTES) socket.terminate()
    else socket.send(JSON.stringify(message))
  }

  function sendState(inService: boolean): void {
    const staleAt = listsStaleAt(parts, request.principal.tenant, doors())
    const standing = fleet.syncStatus === 'single' ? undefined : fleet.syncStatus
    send({
      type: 'state',
      inService,
      clockSetBackMs: clockWatch.check(),
      listsStaleAt: staleAt,
      standing,
      ...counts?.read(),
    })
  }

  function beat(): void {
    // When the server stops, the database closes before a socket's last event.
    if (socket.readyState !== socket.OPEN) return
    const { needs } = request.routeOptions.config
    if (callers.find(request)?.roles.some((role) => role === needs)) sendState(store.isWritable())
    else socket.close(POLICY_VIOLATION, 'unauthorized')
  }

  // One commit can make a season's events and doors, and each message makes a screen read again.
  let isChanged = false
  function sendChanged(): void {
    if (isChanged) return
    isChanged = true
    queueMicrotask(() => {
      isChanged = false
      send({ type: 'changed' })
    })
  }

  const heartbeat = setInterval(beat, HEARTBEAT_MS)
  const subscriptions = [
    doorkeeper.given.listen(({ verdict, audience }) => {
      if (!wanted(verdict)) return
      const { principal } = request
      const { screen, scanId } = audience
      const told = mayName(principal, audience)
        ? liveVerdictFor(parts, principal, verdict)
        : withoutNames(verdict)
      send({ type: 'verdict', verdict: told, screen, scanId: screen && scanId })
    }),
    store.writableChanged.listen(sendState),
    fleet.syncStatusChanged.listen(beat),
    displayChanged.listen(sendChanged),
    counts?.follow(beat),
  ]
  socket.on('close', () => {
    clearInterval(heartbeat)
    for (const stop of subscriptions) stop?.()
  })
  beat()
  return send
}

/** A phone's hand-in is announced like another computer's changes. */
function followMerges(
  { fleet, doorkeeper, verdictLog }: Parts,
  socket: WebSocket,
  send: (message: DoorMessage) => void,
): void {
  let gathering: NodeJS.Timeout | undefined
  function sendSoon(): void {
    gathering ??= setTimeout(() => {
      gathering = undefined
      send({ type: 'merged' })
    }, MERGED_EVERY_MS)
  }
  const subscriptions = [
    fleet.replication.merged.listen(sendSoon),
    doorkeeper.recording.listen(({ verdict }) => void (verdict.phone && sendSoon())),
    verdictLog.undoing.listen(sendSoon),
  ]
  socket.on('close', () => {
    for (const stop of subscriptions) stop()
    clearTimeout(gathering)
  })
}

export function liveRoutes(scope: Scope, parts: Parts): void {
  const { doors, events, openScreens, clockWatch } = parts

  serveSocket(
    scope,
    'GET /v1/locks/:id/live',
    (socket, request) => {
      const screen = { lockId: request.params.id }
      openScreens.add(screen)
      socket.on('close', () => openScreens.delete(screen))
      const door = (): Door[] => [doors.find(request.principal.tenant, screen.lockId) ?? []].flat()
      stream(parts, socket, request, door, ({ lockId, quiet }) => lockId === screen.lockId && !quiet)
    },
    { preHandler: async ({ principal, params }) => void doors.get(principal.tenant, params.id) },
  )

  serveSocket(
    scope,
    'GET /v1/events/:id/live',
    (socket, request) => {
      const ofEvent = ({ eventId }: { eventId: string }): boolean => eventId === request.params.id
      // Each heartbeat needs them, and a venue can have a thousand doors.
      let own: Door[] | undefined
      socket.on(
        'close',
        doors.changed.listen(() => (own = undefined)),
      )
      const ofItsDoors = (): Door[] => (own ??= doors.list(request.principal.tenant).filter(ofEvent))
      const counts = liveCounts(parts, request.principal.tenant, request.params.id, ofItsDoors)
      followMerges(parts, socket, stream(parts, socket, request, ofItsDoors, ofEvent, counts))
    },
    { preHandler: async ({ principal, params }) => void events.get(principal.tenant, params.id) },
  )

  serve(scope, 'DELETE /v1/clock-warning', () => {
    clockWatch.accept()
  })
}
