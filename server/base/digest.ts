import { createHmac, hash, timingSafeEqual } from 'node:crypto'

export function sha256(data: string | Uint8Array): string {
  return hash('sha256', data, 'base64url')
}

export function hmac(key: string, text: string): string {
  return createHmac('sha256', key).update(text).digest('base64url')
}

export function sameSecret(given: string, expected: string): boolean {
  return timingSafeEqual(hash('sha256', given, 'buffer'), hash('sha256', expected, 'buffer'))
}
