import { X509Certificate } from 'node:crypto'
import { toIso } from '../../../shared/base/clock.ts'
import type { KeyUsage, KeyView } from '../../../shared/credentials/keys.ts'
import type { JsonObject } from '../../base/json.ts'
import type { Keyring, KeyRow } from '../keyring.ts'
import { leafOf, type PublicSigner, type Signer, type Signers } from '../signers.ts'
import { namesIssuer, type Path, validityOf } from '../trust/chain.ts'

interface Parts {
  keyring: Keyring
  signers: Signers
}

/** Made from the certificate, so that no private member can slip in. */
export function publicJwk(signer: PublicSigner): JsonObject {
  const { kty, crv, x, y } = leafOf(signer).publicKey.export({ format: 'jwk' })
  return { kty, crv, x, y, kid: signer.keyId, alg: 'ES256', use: 'sig', x5c: signer.x5c }
}

/** The defaults are made first, so that what is listed is what will sign. */
export async function certifiedKeys(
  { keyring, signers }: Parts,
  tenant: string,
  usages: readonly KeyUsage[],
): Promise<{ key: KeyRow; signer: Signer }[]> {
  for (const usage of usages) keyring.defaultFor(tenant, usage)
  const found = []
  for (const key of keyring.list(tenant).filter(({ purpose }) => usages.includes(purpose))) {
    if (keyring.has(tenant, key.name)) found.push({ key, signer: await signers.certified(tenant, key) })
  }
  return found
}

export async function keySet(parts: Parts, tenant: string, usages: readonly KeyUsage[]): Promise<JsonObject> {
  const live = (await certifiedKeys(parts, tenant, usages)).map(({ signer }) => signer)
  const retired = parts.signers.retired(tenant).filter(({ purpose }) => usages.includes(purpose))
  return { keys: [...live, ...retired].map(publicJwk) }
}

export function viewOf(key: KeyRow, signer: Signer, usedBy: KeyView['usedBy'], now: number): KeyView {
  const leaf = leafOf(signer)
  const path: Path = [
    leaf,
    ...signer.x5c.slice(1).map((der) => new X509Certificate(Buffer.from(der, 'base64'))),
  ]
  const { to } = validityOf(path)
  // Node gives no subject where a certificate has only alternative names.
  const oneLine = (name?: string): string => name?.replaceAll('\n', ', ') ?? ''
  return {
    id: key.name,
    usage: key.purpose,
    description: key.description,
    default: key.isDefault === 1,
    createdAt: key.createdAt === null ? undefined : toIso(key.createdAt),
    publicKey: publicJwk(signer),
    crt: path.map(String),
    certificate: {
      imported: key.chain !== null,
      subject: oneLine(leaf.subject),
      issuer: oneLine(leaf.issuer),
      expiresAt: toIso(to),
      expired: now > to,
      namesIssuer: namesIssuer(leaf, signer.issuer),
    },
    usedBy,
  }
}
