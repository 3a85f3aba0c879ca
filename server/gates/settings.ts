import type { RelaySettings } from '../../shared/gates/gates.ts'

const originOf = (url: string): string => new URL(url).origin

export function withoutSecrets(relay: RelaySettings): RelaySettings {
  if (relay.kind === 'url') return { ...relay, on: originOf(relay.on), off: relay.off && originOf(relay.off) }
  return 'host' in relay ? { ...relay, password: undefined } : relay
}

function deviceOf(relay: RelaySettings): string {
  if (relay.kind === 'hid') return relay.board ?? ''
  return 'path' in relay ? relay.path : 'host' in relay ? relay.host.toLowerCase() : relay.on
}

function contactOf(relay: RelaySettings): string | number {
  return 'channel' in relay ? relay.channel : 'line' in relay ? relay.line : relay.on
}

/** Two gates on one contact would merge their pulses, and one port cannot be driven in two ways. */
export function clash(one: RelaySettings, other: RelaySettings): boolean {
  const mayBeOneBoard = one.kind === 'hid' && other.kind === 'hid' && !(one.board && other.board)
  if (!mayBeOneBoard && deviceOf(one) !== deviceOf(other)) return false
  if (one.kind === 'bytes' && other.kind === 'bytes' && one.baudRate !== other.baudRate) return true
  return one.kind !== other.kind || contactOf(one) === contactOf(other)
}
