import type { AnswerOf } from '../api/call.ts'

/** Where a web wallet learns, from its own origin, which addresses are its venue's. */
export const VENUE_ADDRESSES_PATH = '/venue-addresses'

/** `/k/KIOSK/…`, or with a well-known name put before it. */
const RELAYED = /^(\/\.well-known\/[^/?]+)?\/k\/([\w-]+)(\/.*)$/

export function relayedBase(relayUrl: string, kiosk: string): string {
  return `${relayUrl}/k/${kiosk}`
}

/** The kiosk that a path at the relay is for, and what that kiosk calls the path. */
export function readRelayedPath(path: string): { kiosk: string; path: string } | undefined {
  const [, wellKnown = '', kiosk, rest] = RELAYED.exec(path) ?? []
  return kiosk && rest ? { kiosk, path: wellKnown + rest } : undefined
}

// The schemas are with the routes, because the web wallet loads this file and not zod.
export type RelayView = AnswerOf<'GET /v1/venue/relay'>
export type RelayCheck = AnswerOf<'GET /v1/venue/relay/check'>
