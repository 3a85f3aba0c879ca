import { SECOND } from '../../../shared/base/clock.ts'
import { asText, isObject } from '../../base/json.ts'
import { CredentialFault } from '../fault.ts'
import { holderNamedIn } from '../holder.ts'
import { isSignedBy, type Jwt, refuseUnsupported } from '../jws.ts'
import type { Vouched } from '../shown.ts'
import { HOLDER_SKEW, isFreshProof } from '../times.ts'
import { BASE_TYPE, idOf, typesOf, w3cClaims } from '../w3c/document.ts'
import { type Envelope, holderFault, type W3cCredential } from '../w3c/presented.ts'

export function readJwtVc(jwt: Jwt): W3cCredential | undefined {
  const { payload } = jwt
  // Version 1 of the data model wraps the credential in `vc`; in version 2 it is the payload.
  const credential = isObject(payload.vc) ? payload.vc : payload
  const types = typesOf(credential)
  if (!types.includes(BASE_TYPE)) return undefined
  const alleged: Vouched = { family: 'jwt-vc', claims: w3cClaims(credential, payload), types }
  return {
    alleged,
    async checkIssuer({ tenant, acceptedIssuers, now }, trust) {
      const { iss, issuer } = alleged.claims
      // The issuer's key also signs SD-JWTs, whose claims others may have chosen.
      if (payload.vct !== undefined || asText(jwt.header.typ).includes('sd-jwt'))
        throw new CredentialFault('bad_signature', 'An SD-JWT was shown as a W3C credential.')
      if (typeof iss !== 'string' || iss !== idOf(issuer))
        throw new CredentialFault('untrusted_issuer', 'The credential names no issuer, or two.')
      return { ...alleged, signer: await trust.signerOf(tenant, jwt, iss, now, acceptedIssuers, 'w3c') }
    },
  }
}

export function jwtEnvelope(jwt: Jwt): Envelope | undefined {
  const { header, payload } = jwt
  const presentation = isObject(payload.vp) ? payload.vp : payload
  if (!typesOf(presentation).includes('VerifiablePresentation')) return undefined
  return {
    credentials: [presentation.verifiableCredential ?? []].flat(),
    async checkProof({ audience, nonce, now }) {
      refuseUnsupported(jwt, "the holder's")
      const holder = await holderNamedIn(header, payload.iss)
      if (!holder || !(await isSignedBy(jwt, holder.key)))
        throw holderFault('is not signed by the key that it names')
      if (payload.nonce !== nonce) throw holderFault('has the wrong nonce')
      if (![payload.aud].flat().includes(audience)) throw holderFault('has the wrong audience')
      const { iat, exp } = payload
      const hasEnded = exp !== undefined && !(typeof exp === 'number' && now - HOLDER_SKEW < exp * SECOND)
      if (hasEnded || (iat !== undefined && !isFreshProof(iat, now)))
        throw holderFault("is too old or too new; check the phone's clock")
      return holder.jwk
    },
  }
}
