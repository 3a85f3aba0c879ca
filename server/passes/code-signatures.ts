import { createPublicKey, type KeyObject, sign, verify } from 'node:crypto'
import type { JWK } from 'jose'
import type { Reason } from '../../shared/door/verdict.ts'
import type { Keyring } from '../credentials/keyring.ts'
import { keyTag, type PassFacts, readHeader, SIGNATURE_BYTES, writeHeader } from './code-header.ts'

export interface CheckedCode {
  /** Set only if the venue signed them. */
  facts?: PassFacts
  fault?: Reason
}

/** Consulted only for a code that was signed with a removed computer's key. */
interface LostSignatures {
  objectionTo(tenant: string, kiosks: string[], facts: PassFacts, holder?: JWK): Reason | undefined
}

interface CodeKey {
  tag: string
  key: KeyObject
  /** The computer that held this key, if it has been removed. */
  lostWith?: string
}

/** The venue's Ed25519 signature on a code. It covers the code's prefix, so one kind cannot pass for another. */
export class CodeSignatures {
  readonly #lostSignatures: LostSignatures
  readonly #keyring: Keyring
  readonly #venueKeys = new Map<string, CodeKey[]>()

  constructor(keyring: Keyring, lostSignatures: LostSignatures) {
    this.#lostSignatures = lostSignatures
    this.#keyring = keyring
    keyring.codeKeys.changed.listen(({ tenant }) => this.#venueKeys.delete(tenant))
    keyring.removedChanged.listen(() => this.#venueKeys.clear())
  }

  /** Returns the header, `extra` and the signature, end to end. */
  sign(tenant: string, prefix: string, facts: PassFacts, extra: Buffer = Buffer.alloc(0)): Buffer {
    const { id, key } = this.#keyring.current(tenant, 'codes')
    const signed = Buffer.concat([writeHeader(id, facts), extra])
    return Buffer.concat([signed, sign(null, Buffer.concat([Buffer.from(prefix), signed]), key)])
  }

  /** `holder` is the key that the code is bound to, if it is. */
  check(tenant: string, prefix: string, body: Buffer, holder?: JWK): CheckedCode {
    const { keyTag, facts } = readHeader(body)
    const keys = this.#keysOf(tenant).filter(({ tag }) => tag === keyTag)
    if (keys.length === 0) return { fault: 'untrusted_issuer' }
    const signed = Buffer.concat([Buffer.from(prefix), body.subarray(0, -SIGNATURE_BYTES)])
    const signature = body.subarray(-SIGNATURE_BYTES)
    const signer = keys.find(({ key }) => verify(null, signed, key, signature))
    if (!signer) return { fault: 'bad_signature' }
    const fault =
      signer.lostWith && this.#lostSignatures.objectionTo(tenant, [signer.lostWith], facts, holder)
    if (!fault) return { facts }
    return fault === 'untrusted_issuer' ? { fault } : { facts, fault }
  }

  #keysOf(tenant: string): CodeKey[] {
    let keys = this.#venueKeys.get(tenant)
    if (!keys) {
      keys = this.#keyring.codeKeys.list(tenant).map(({ id, pem, kiosk }) => ({
        tag: keyTag(id),
        key: createPublicKey(pem),
        lostWith: this.#keyring.isRemoved(kiosk) ? kiosk : undefined,
      }))
      this.#venueKeys.set(tenant, keys)
    }
    return keys
  }
}
