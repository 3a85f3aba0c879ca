import { createPublicKey, type KeyObject, sign, verify } from 'node:crypto'
import { MAIN_TENANT } from '../../shared/access/access.ts'
import type { Keyring } from '../credentials/keyring.ts'
import type { FormerId } from '../store/former-ids.ts'

/** The public keys that identify a kiosk. Both are P-256, as base64url of their SPKI. */
export interface KioskKeys {
  id: string
  signingKey: string
  /** Other kiosks encrypt to this key when they have no direct connection to the kiosk. */
  boxKey: string
}

export function keyText(key: KeyObject): string {
  return (key.type === 'private' ? createPublicKey(key) : key)
    .export({ type: 'spki', format: 'der' })
    .toString('base64url')
}

export function keyFromText(text: string): KeyObject {
  return createPublicKey({ key: Buffer.from(text, 'base64url'), type: 'spki', format: 'der' })
}

// The purpose is signed too, so that one kind of message cannot pass for another.
function signedBytes(purpose: string, content: string | Buffer): Buffer {
  return Buffer.concat([Buffer.from(`gatehouse ${purpose}\n`), Buffer.from(content)])
}

export function isSignedWith(
  key: KeyObject,
  purpose: string,
  content: string | Buffer,
  signature: string,
): boolean {
  return verify('sha256', signedBytes(purpose, content), key, Buffer.from(signature, 'base64url'))
}

/** Who this kiosk was before a restore. It can still sign that journal, up to `lastSeq`. */
export interface FormerSelf extends FormerId {
  identity: Identity
}

/** This kiosk's own keys towards other kiosks, made on first use. */
export class Identity {
  readonly id: string
  readonly #keyring: Keyring
  readonly #owner: string
  #signingKey?: KeyObject

  constructor(id: string, keyring: Keyring, owner: string = MAIN_TENANT) {
    this.#owner = owner
    this.id = id
    this.#keyring = keyring
  }

  get signingKey(): KeyObject {
    return (this.#signingKey ??= this.#keyring.current(this.#owner, 'kiosk').key)
  }

  get boxKey(): KeyObject {
    return this.#keyring.current(this.#owner, 'kiosk-box').key
  }

  publicKeys(): KioskKeys {
    return { id: this.id, signingKey: keyText(this.signingKey), boxKey: keyText(this.boxKey) }
  }

  sign(purpose: string, content: string | Buffer): string {
    return sign('sha256', signedBytes(purpose, content), this.signingKey).toString('base64url')
  }
}
