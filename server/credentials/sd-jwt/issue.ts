import { pack } from '@sd-jwt/core'
import type { JsonObject } from '../../base/json.ts'
import { newSecret } from '../../base/random.ts'
import { signAs, type Signer } from '../signers.ts'
import { hasher } from './hasher.ts'

export const SD_JWT_VC = 'dc+sd-jwt'
const HASH = 'sha-256'

/** Names the claims that the holder may withhold. A nested frame does the same inside a claim. */
export interface DisclosureFrame {
  _sd?: (string | number)[]
  [claim: string]: DisclosureFrame | (string | number)[] | undefined
}

export async function issueSdJwtVc(
  signer: Signer,
  claims: JsonObject,
  frame: DisclosureFrame,
): Promise<string> {
  const { packedClaims, disclosures } = await pack(
    claims,
    frame as Parameters<typeof pack<JsonObject>>[1],
    { alg: HASH, hasher },
    () => newSecret(),
  )
  const jwt = await signAs(signer, SD_JWT_VC, { ...packedClaims, _sd_alg: HASH })
  return [jwt, ...disclosures.map((disclosure) => disclosure.encode()), ''].join('~')
}
