import { X509Certificate } from 'node:crypto'
import { MINUTE, SECOND } from '../../shared/base/clock.ts'
import type { IssuanceConfig } from '../../shared/issuer/issuance.ts'
import type { JsonObject } from '../base/json.ts'
import { isSignedBy, type Jwt } from '../credentials/jws.ts'
import { importPublicKey, type VerificationKey } from '../credentials/public-key.ts'
import { parseChain, pathTo, validityOf } from '../credentials/trust/chain.ts'

export type Provider = IssuanceConfig['walletProviders'][number]

export function isValidAt({ nbf = 0, exp }: JsonObject, now: number): boolean {
  return (
    typeof nbf === 'number' && typeof exp === 'number' && nbf * SECOND <= now + MINUTE && now < exp * SECOND
  )
}

async function keysOf(
  { certificate, jwks }: Provider,
  { header }: Jwt,
  now: number,
): Promise<VerificationKey[]> {
  const named = (jwks?.keys ?? []).filter(({ kid }) => !kid || !header.kid || kid === header.kid)
  const keys = (await Promise.all(named.map(importPublicKey))).flatMap((one) => one?.key ?? [])
  const path = certificate ? pathTo(new X509Certificate(certificate), parseChain(header.x5c)) : undefined
  if (!path) return keys
  const { from, to } = validityOf(path)
  const { keepsConstraints } = await import('../credentials/trust/constraints.ts')
  const good = from <= now && now <= to && keepsConstraints(path, undefined)
  return good ? [...keys, path[0].publicKey] : keys
}

/** Whether one of the venue's wallet providers has signed an attestation, of a wallet or of its keys. */
export async function isVouchedFor(attestation: Jwt, providers: Provider[], now: number): Promise<boolean> {
  for (const provider of providers) {
    // A key attestation need not name its issuer.
    const { iss = provider.issuer } = attestation.payload
    if (provider.issuer && provider.issuer !== iss) continue
    for (const key of await keysOf(provider, attestation, now))
      if (await isSignedBy(attestation, key)) return true
  }
  return false
}
