import { createPublicKey, ECDH, sign, verify } from 'node:crypto'
import type { JWK } from 'jose'
import { keyTag, type PassFacts, writeHeader } from '../../shared/codes/code-header.ts'
import { POINT_BYTES, type Signers, type VenueKey } from '../../shared/codes/signed-code.ts'
import type { Reason } from '../../shared/door/verdict.ts'
import type { Keyring } from '../credentials/keyring.ts'

/** Consulted only for a code that was signed with a removed computer's key. */
interface LostSignatures {
  objectionTo(tenant: string, kiosks: string[], facts: PassFacts, holder?: JWK): Reason | undefined
}

/** Without `y`, since `x` is enough to name the key. */
function holderAt(point: Uint8Array): JWK {
  return { kty: 'EC', crv: 'P-256', x: Buffer.from(point).toString('base64url', 1, POINT_BYTES) }
}

function holderSigned(compressed: Uint8Array, message: Uint8Array, signature: Uint8Array): boolean {
  const point = ECDH.convertKey(compressed, 'prime256v1') as Buffer
  const [x, y] = [point.toString('base64url', 1, POINT_BYTES), point.toString('base64url', POINT_BYTES)]
  const key = { kty: 'EC', crv: 'P-256', x, y }
  return verify('sha256', message, { format: 'jwk', key, dsaEncoding: 'ieee-p1363' }, signature)
}

/** The venue's Ed25519 signature on a code. It covers the code's prefix, so one kind cannot pass for another. */
export class CodeSignatures {
  readonly #lostSignatures: LostSignatures
  readonly #keyring: Keyring
  readonly #venueKeys = new Map<string, VenueKey[]>()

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

  signersOf(tenant: string): Signers {
    let venueKeys = this.#venueKeys.get(tenant)
    if (!venueKeys) {
      venueKeys = this.#keyring.codeKeys.list(tenant).map((key) => this.#venueKey(tenant, key))
      this.#venueKeys.set(tenant, venueKeys)
    }
    return { venueKeys, holderSigned }
  }

  #venueKey(tenant: string, { id, pem, kiosk }: { id: string; pem: string; kiosk?: string }): VenueKey {
    const key = createPublicKey(pem)
    const objectionTo: VenueKey['objectionTo'] =
      kiosk && this.#keyring.isRemoved(kiosk)
        ? (facts, holder) =>
            this.#lostSignatures.objectionTo(tenant, [kiosk], facts, holder && holderAt(holder))
        : undefined
    return {
      tag: keyTag(id),
      verify: (message, signature) => verify(null, message, key, signature),
      objectionTo,
    }
  }
}
