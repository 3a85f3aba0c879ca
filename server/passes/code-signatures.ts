import { createPublicKey, type KeyObject, sign, verify } from 'node:crypto'
import type { Reason } from '../../shared/verdict.ts'
import type { Keyring } from '../credentials/keyring.ts'
import { keyTag, type PassFacts, readHeader, SIGNATURE_BYTES, writeHeader } from './code-header.ts'

export interface CheckedCode {
  /** There only if the venue signed them. */
  facts?: PassFacts
  fault?: Reason
}

/** The venue's Ed25519 signature on a code. It covers the code's prefix, so one kind cannot pass for another. */
export class CodeSignatures {
  readonly #keyring: Keyring
  readonly #venueKeys = new Map<string, { tag: string; key: KeyObject }[]>()

  constructor(keyring: Keyring) {
    this.#keyring = keyring
    keyring.codeKeys.changed.listen(({ tenant }) => this.#venueKeys.delete(tenant))
  }

  /** Returns the header, `extra` and the signature, end to end. */
  sign(tenant: string, prefix: string, facts: PassFacts, extra: Buffer = Buffer.alloc(0)): Buffer {
    const { id, key } = this.#keyring.current(tenant, 'codes')
    const signed = Buffer.concat([writeHeader(id, facts), extra])
    return Buffer.concat([signed, sign(null, Buffer.concat([Buffer.from(prefix), signed]), key)])
  }

  check(tenant: string, prefix: string, body: Buffer): CheckedCode {
    const { keyTag, facts } = readHeader(body)
    const keys = this.#keysOf(tenant).filter(({ tag }) => tag === keyTag)
    if (keys.length === 0) return { fault: 'untrusted_issuer' }
    const signed = Buffer.concat([Buffer.from(prefix), body.subarray(0, -SIGNATURE_BYTES)])
    const signature = body.subarray(-SIGNATURE_BYTES)
    return keys.some(({ key }) => verify(null, signed, key, signature))
      ? { facts }
      : { fault: 'bad_signature' }
  }

  #keysOf(tenant: string): { tag: string; key: KeyObject }[] {
    let keys = this.#venueKeys.get(tenant)
    if (!keys) {
      keys = this.#keyring.codeKeys
        .list(tenant)
        .map(({ id, pem }) => ({ tag: keyTag(id), key: createPublicKey(pem) }))
      this.#venueKeys.set(tenant, keys)
    }
    return keys
  }
}
