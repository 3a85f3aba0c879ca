import { pack } from '@sd-jwt/core'
import type { JsonObject } from '../../base/json.ts'
import { newSecret } from '../../base/random.ts'
import { signAs, type Signer } from '../signers.ts'
import type { Unsigned } from '../unsigned.ts'
import { hasher } from './hasher.ts'

export const SD_JWT_VC = 'dc+sd-jwt'
const HASH = 'sha-256'

export async function issueSdJwtVc(signer: Signer, unsigned: Unsigned): Promise<string> {
  const { format, kind, claims, disclosureFrame, holder, iat, exp, status } = unsigned
  const payload: JsonObject = {
    ...claims,
    vct: kind.vct,
    iss: signer.issuer,
    iat,
    ...(exp && { exp }),
    ...(holder && { cnf: holder.kid ? { kid: holder.kid } : { jwk: holder } }),
    ...(status && { status: { status_list: status } }),
  }
  const { packedClaims, disclosures } = await pack(
    payload,
    disclosureFrame as Parameters<typeof pack<JsonObject>>[1],
    { alg: HASH, hasher },
    () => newSecret(),
  )
  const jwt = await signAs(signer, format, { ...packedClaims, _sd_alg: HASH })
  return [jwt, ...disclosures.map((disclosure) => disclosure.encode()), ''].join('~')
}
