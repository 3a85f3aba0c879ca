import type { JsonObject } from '../../base/json.ts'
import { boundKey } from '../../credentials/holder.ts'
import type { Shown } from '../../credentials/shown.ts'
import { isSameKey } from '../../credentials/w3c/presented.ts'

/** Identifies a credential however it is shown: with other disclosures, or as other JSON under one linked-data proof. */
export function fingerprintOf({ alleged: { family, claims } }: Shown): string {
  return JSON.stringify(family === 'ldp-vc' ? [claims.iss, claims.id ?? [claims.sub, claims.nbf]] : claims)
}

function isGlobal(sub: string): boolean {
  return /^(did|https|urn):/.test(sub)
}

/** Compares `sub` if both are global or from one issuer, since two issuers can each have a member 7. Otherwise compares keys. */
export async function haveSameSubject(one: JsonObject, other: JsonObject): Promise<boolean> {
  if (typeof one.sub === 'string' && typeof other.sub === 'string') {
    const areGlobal = isGlobal(one.sub) && isGlobal(other.sub)
    if (areGlobal || one.iss === other.iss) return one.sub === other.sub
  }
  const [key, otherKey] = [await boundKey(one), await boundKey(other)]
  return !!key && !!otherKey && isSameKey(key, otherKey)
}
