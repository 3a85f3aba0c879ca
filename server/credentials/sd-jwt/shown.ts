import { familyOf } from '../../../shared/credentials/formats.ts'
import { asText } from '../../base/json.ts'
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
      if (typeof jwt.payload.iss !== 'string')
        throw new CredentialFault('untrusted_issuer', 'The credential names no issuer.')
      const signer = await trust.signerOf(tenant, jwt, jwt.payload.iss, now, acceptedIssuers)
      return { family: 'sd-jwt', signer, claims: await disclosedClaims(sdJwt) }
    },

    async checkHolder(expected) {
      if (sdJwt.keyBinding) await verifyKeyBinding(sdJwt, expected)
      return !!sdJwt.keyBinding
    },
  }
}
