import { concatBytes } from '@noble/hashes/utils.js'
import { fromBase64url, toBase64url } from './encoding.ts'

export interface PublicJwk {
  kty: 'EC'
  crv: 'P-256'
  x: string
  y: string
}

const UNCOMPRESSED = Uint8Array.of(4)

export function jwkOfPoint(point: Uint8Array): PublicJwk {
  return { kty: 'EC', crv: 'P-256', x: toBase64url(point.slice(1, 33)), y: toBase64url(point.slice(33)) }
}

export function pointOfJwk({ x, y }: Pick<PublicJwk, 'x' | 'y'>): Uint8Array {
  return concatBytes(UNCOMPRESSED, fromBase64url(x), fromBase64url(y))
}
