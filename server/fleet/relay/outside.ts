import type { IncomingMessage } from 'node:http'
import { addressKind, isLoopbackUrl } from '../../base/addresses.ts'
import type { PublicUrl } from '../../base/http.ts'

/** A kiosk puts it on whatever its relay passes. It only ever takes rights away, so forging it gains nothing. */
export const RELAYED_HEADER = 'gatehouse-relayed'

const PROXY_HEADERS = [
  'x-forwarded-for',
  'x-forwarded-host',
  'x-forwarded-proto',
  'x-real-ip',
  'forwarded',
  'via',
]

interface Parts {
  publicUrl: PublicUrl
  publicAddresses: { facesPublic: boolean }
}

/** Passed on by the relay, or, on the relay itself, anything but a direct call from its own machine. */
export function isFromOutside({ headers, socket }: IncomingMessage, parts: Parts): boolean {
  if (RELAYED_HEADER in headers) return true
  if (!parts.publicAddresses.facesPublic) return false
  const asked = URL.parse(`http://${headers.host ?? ''}`)
  return (
    !asked ||
    !isLoopbackUrl(asked) ||
    asked.host === new URL(parts.publicUrl()).host ||
    PROXY_HEADERS.some((name) => name in headers) ||
    !socket.remoteAddress ||
    addressKind(socket.remoteAddress) !== 'loopback'
  )
}

/** Whether `address` is believed about who called it. Only a relay believes one: the proxy right in front of it. */
export function isOwnProxy(address: string | undefined, hop: number, parts: Parts): boolean {
  return hop === 0 && parts.publicAddresses.facesPublic && !!address && addressKind(address) !== 'public'
}
