import { type KeyObject, X509Certificate } from 'node:crypto'
import { chainNames, type TrustedChain, validateChain } from './chain.ts'
import { CredentialFault } from './fault.ts'
import type { Jwt } from './jws.ts'
import type { Keyring } from './keyring.ts'

const KEPT_CHAINS = 1000

/** Finds the key that a credential must be signed with. Trust is in the venue's keys, never in an address. */
export class Trust {
  readonly #keyring: Keyring
  readonly #chains = new Map<string, TrustedChain>()

  constructor(keyring: Keyring) {
    this.#keyring = keyring
    keyring.authorities.changed.listen(() => this.#chains.clear())
  }

  issuerKey(tenant: string, { header, payload }: Jwt, now: number): KeyObject {
    const chain = this.#chain(tenant, header.x5c)
    if (!chain) throw new CredentialFault('untrusted_issuer', 'The issuer is not one that this venue trusts.')
    if (now < chain.validFrom || now > chain.validTo) {
      throw new CredentialFault('untrusted_issuer', "The issuer's certificate is not valid at this time.")
    }
    if (typeof payload.iss !== 'string' || !chainNames(chain, payload.iss)) {
      throw new CredentialFault('untrusted_issuer', 'The certificate does not name the issuer.')
    }
    return chain.key
  }

  #chain(tenant: string, x5c: unknown): TrustedChain | undefined {
    const name = JSON.stringify([tenant, x5c])
    const kept = this.#chains.get(name)
    if (kept) return kept
    const anchors = this.#keyring.authorities.list(tenant).map(({ pem }) => new X509Certificate(pem))
    const chain = validateChain(x5c, anchors)
    if (this.#chains.size >= KEPT_CHAINS) this.#chains.clear()
    if (chain) this.#chains.set(name, chain)
    return chain
  }
}
