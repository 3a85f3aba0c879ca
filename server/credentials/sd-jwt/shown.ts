import { familyOf } from '../../../shared/credentials/formats.ts'
import { asText, type JsonObject } from '../../base/json.ts'
import { CredentialFault } from '../fault.ts'
import type { Shown } from '../shown.ts'
import { SD_JWT_VC } from './issue.ts'
import { disclosedClaims, parseSdJwt, verifyKeyBinding } from './verify.ts'

export function readSdJwt(text: string): Shown | undefined {
  const sdJwt = parseSdJwt(text)
  if (!sdJwt) return undefined
  const { jwt } = sdJwt
  return {
    alleged: { family: 'sd-jwt', claims: jwt.payload },

    async checkIssuer({ tenant, acceptedIssuers, now }, trust) {
      if (familyOf(asText(jwt.header.typ)) !== 'sd-jwt')
        throw new CredentialFault('bad_signature', `The credential does not have the type ${SD_JWT_VC}.`)
      const { iss, aka_vcts } = jwt.payload
      if (typeof iss !== 'string' && (iss !== undefined || jwt.header.x5c === undefined))
        throw new CredentialFault('untrusted_issuer', 'The credential names no issuer.')
      const signer = await trust.signerOf(tenant, jwt, iss, now, acceptedIssuers, 'sd-jwt')
      // Guests' ids, queries and websites all go by `iss`, so it holds only a name that is vouched for.
      const claims: JsonObject = { ...(await disclosedClaims(sdJwt)), iss: signer.name }
      if (aka_vcts === undefined && 'aka_vcts' in claims)
        throw new CredentialFault('bad_signature', 'aka_vcts must not be in a disclosure.')
      return { family: 'sd-jwt', signer, claims }
    },

    async checkHolder(expected) {
      if (sdJwt.keyBinding) await verifyKeyBinding(sdJwt, expected)
      return !!sdJwt.keyBinding
    },
  }
}
