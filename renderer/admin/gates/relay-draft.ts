import { BAUD_RATES, DEFAULT_BAUD_RATE } from '../../../shared/codes/devices.ts'
import type { RelayKind, RelaySettings } from '../../../shared/gates/gates.ts'
import { m } from '../../ui/paraglide/messages.js'

export const RELAY_KINDS: RelayKind[] = ['hid', 'lcus', 'shelly', 'tasmota', 'bytes', 'line', 'url']

/** The fields of every kind of relay, as the form holds them. */
export interface RelayDraft extends Record<
  'board' | 'path' | 'baudRate' | 'on' | 'off' | 'host' | 'user' | 'password',
  string
> {
  kind: RelayKind
  channel: number
  line: 'dtr' | 'rts'
  method: 'GET' | 'POST'
}

export function draftOf(relay?: RelaySettings): RelayDraft {
  const blank: RelayDraft = {
    ...{ kind: 'hid', channel: 1, line: 'dtr', method: 'GET', baudRate: String(DEFAULT_BAUD_RATE) },
    ...{ board: '', path: '', on: '', off: '', host: '', user: '', password: '' },
  }
  if (relay?.kind === 'hid') return { ...blank, ...relay, board: relay.board ?? '' }
  if (relay?.kind === 'bytes') return { ...blank, ...relay, baudRate: String(relay.baudRate) }
  // Only a part of each URL is given back, and that must not be saved.
  if (relay?.kind === 'url') return { ...blank, kind: 'url', method: relay.method }
  return { ...blank, ...relay }
}

export function relayOf(draft: RelayDraft): RelaySettings {
  const { kind, channel, path, on, line, method } = draft
  const off = draft.off.trim() || undefined
  switch (kind) {
    case 'hid':
      return { kind, channel, board: draft.board || null }
    case 'lcus':
      return { kind, channel, path }
    case 'line':
      return { kind, path, line }
    case 'bytes':
      return {
        kind,
        path,
        on,
        off,
        baudRate: BAUD_RATES.find((rate) => String(rate) === draft.baudRate) ?? DEFAULT_BAUD_RATE,
      }
    case 'url':
      return { kind, method, on, off }
    default: {
      // People paste the address from their browser.
      const host = draft.host.trim().replace(/^http:\/\/|\/$/g, '')
      return {
        kind,
        channel,
        host,
        user: draft.user.trim() || undefined,
        password: draft.password || undefined,
      }
    }
  }
}

export function relayText(relay: RelaySettings): string {
  const place = 'path' in relay ? relay.path : 'host' in relay ? relay.host : relay.kind === 'url' && relay.on
  const contact =
    'channel' in relay ? m.gates_relay_number(relay) : 'line' in relay && relay.line.toUpperCase()
  return [m[`gates_kind_${relay.kind}`](), place, contact].filter(Boolean).join(' · ')
}
