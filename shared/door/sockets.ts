export const SOCKET_PROTOCOL = 'gatehouse'
export const BEARER_PROTOCOL_PREFIX = 'bearer.'

/** Browsers cannot set headers on a WebSocket, and a token in the URL would end up in proxies' logs. */
export function socketProtocols(token: string): string[] {
  return [SOCKET_PROTOCOL, BEARER_PROTOCOL_PREFIX + token]
}

/** A `state` message comes on connecting and at least this often, so silence means that the server is gone. */
export const HEARTBEAT_MS = 2000
