import type { SyncStatus } from '../fleet/fleet.ts'
import type { Verdict } from './verdict.ts'

export const SOCKET_PROTOCOL = 'gatehouse'
export const BEARER_PROTOCOL_PREFIX = 'bearer.'

/** Browsers cannot set headers on a WebSocket, and a token in the URL would end up in proxies' logs. */
export function socketProtocols(token: string): string[] {
  return [SOCKET_PROTOCOL, BEARER_PROTOCOL_PREFIX + token]
}

/** A `state` message comes on connecting and at least this often, so silence means that the server is gone. */
export const HEARTBEAT_MS = 2000

/** One of this kiosk's own verdicts. */
export interface VerdictMessage {
  type: 'verdict'
  verdict: Verdict
  /** Where the guest stands. Without it they are at the door itself: at one of its scanners, or a program's. */
  screen?: string
  /** With `screen`, so that the screen can tell which of its scans this answers. */
  scanId?: string
}

/** What `GET /v1/locks/{id}/live` and `GET /v1/events/{id}/live` send. */
export type DoorMessage =
  /**
   * `clockSetBackMs`: the kiosk's clock went back by this much, and staff have not accepted that yet.
   * `listsStaleAt`: a status list cannot be synced, and will be too old for the door at this time, or already is.
   * `standing`: left out while the venue has no other kiosk.
   */
  | {
      type: 'state'
      inService: boolean
      clockSetBackMs?: number
      listsStaleAt?: string
      standing?: SyncStatus
    }
  | VerdictMessage
  /** The door, its event or the venue was edited: read them again and make a new challenge. */
  | { type: 'changed' }
  /** On an event's socket: other kiosks' changes have arrived, so guests, verdicts and counts may differ. */
  | { type: 'merged' }
