import { sha256 } from '@noble/hashes/sha2.js'
import { randomBytes } from '@noble/hashes/utils.js'
import { base64urlnopad } from '@scure/base'

export const toBase64url = base64urlnopad.encode
export const fromBase64url = base64urlnopad.decode

export function utf8(text: string): Uint8Array<ArrayBuffer> {
  return new TextEncoder().encode(text)
}

export function encodeJson(value: unknown): string {
  return toBase64url(utf8(JSON.stringify(value)))
}

export function decodeJson(encoded: string): unknown {
  return JSON.parse(new TextDecoder().decode(fromBase64url(encoded)))
}

/** SHA-256, as base64url. */
export function digest(data: string | Uint8Array): string {
  return toBase64url(sha256(typeof data === 'string' ? utf8(data) : data))
}

export function randomToken(): string {
  return toBase64url(randomBytes(32))
}
