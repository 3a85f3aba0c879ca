import { hash } from 'node:crypto'
import type { SDJWTVCConfig, SDJwtVcInstance } from '@sd-jwt/sd-jwt-vc'

/** Takes the IANA names that `_sd_alg` uses, such as `sha-256`. */
export function hasher(data: string | ArrayBuffer, algorithm: string): Buffer {
  return hash(algorithm.replace('sha-', 'sha'), typeof data === 'string' ? data : Buffer.from(data), 'buffer')
}

/** Both would fetch an address that a credential names. A door works offline, from the status lists that it keeps. */
const OFFLINE: SDJWTVCConfig = {
  loadTypeMetadataFormat: false,
  statusListFetcher: () => Promise.reject(new Error('The SD-JWT library must not fetch a status list')),
}

/** Loads the library on first use, because it brings CBOR and compression code that a start does not need. */
export async function sdJwtVcLibrary(config: SDJWTVCConfig): Promise<SDJwtVcInstance> {
  const { SDJwtVcInstance } = await import('@sd-jwt/sd-jwt-vc')
  return new SDJwtVcInstance({ ...config, hasher, ...OFFLINE })
}
