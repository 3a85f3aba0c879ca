import type { SDJWTVCConfig } from '@sd-jwt/sd-jwt-vc'
import { asText, isDeeperThan, isObject, type JsonObject, MAX_JSON_LEVELS } from '../../base/json.ts'
import { keyInDid } from '../did.ts'
import { CredentialFault } from '../fault.ts'
import { isSignedBy, type Jwt, parseJwt, refuseUnsupported } from '../jws.ts'
import { importPublicKey } from '../public-key.ts'
import type { ExpectedBinding } from '../shown.ts'
import { isFreshProof } from '../times.ts'
import { sdJwtVcLibrary } from './library.ts'

export interface SdJwt {
  jwt: Jwt
  disclosures: string[]
  /** Empty where there is none. */
  keyBinding: string
}

/** The library has one tolerance for the issuer's clock and the phone's, so `times.ts` judges times instead. */
const WITHOUT_TIMES_AND_STATUS = { skewSeconds: Infinity, disableStatusVerification: true }

/** The library's errors may quote the input, so a wallet gets these words for them. */
const BINDING_PROBLEMS: [RegExp, string][] = [
  [/nonce/i, 'has the wrong nonce'],
  [/audience/i, 'has the wrong audience'],
  [/sd_hash/, 'has the wrong sd_hash'],
  [/signature/i, "is not signed by the credential's key"],
]
const MALFORMED = 'must be a signed JWT of the type kb+jwt, with iat, aud, nonce and sd_hash'

/** Splits an SD-JWT and checks nothing. */
export function parseSdJwt(text: string): SdJwt | undefined {
  const [first = '', ...disclosures] = text.split('~')
  const keyBinding = disclosures.pop()
  const jwt = parseJwt(first)
  return jwt && keyBinding !== undefined ? { jwt, disclosures, keyBinding } : undefined
}

function joined({ jwt, disclosures, keyBinding }: SdJwt): string {
  return [jwt.compact, ...disclosures, keyBinding].join('~')
}

/** `Trust` has verified this JWT while it looked for the issuer's key. The library may accept it and no other. */
function accepting({ compact }: Jwt): SDJWTVCConfig {
  return { verifier: (signingInput, signature) => `${signingInput}.${signature}` === compact }
}

/** Checks every disclosure, and returns the claims that they add up to. Call this once `Trust` has found the signer. */
export async function disclosedClaims(sdJwt: SdJwt): Promise<JsonObject> {
  const library = await sdJwtVcLibrary(accepting(sdJwt.jwt))
  const { payload } = await library
    .validate(joined({ ...sdJwt, keyBinding: '' }), WITHOUT_TIMES_AND_STATUS)
    .catch(() => {
      throw new CredentialFault(
        'bad_signature',
        'A disclosure is not one that the issuer signed, or a claim is malformed.',
      )
    })
  if (!isObject(payload) || isDeeperThan(MAX_JSON_LEVELS, payload))
    throw new CredentialFault('bad_signature', 'The claims are nested too deeply.')
  return payload
}

function bindingFault(problem: string): CredentialFault {
  return new CredentialFault('bad_holder_proof', `The key binding ${problem}.`)
}

/** Takes `cnf` from the signed payload. The library offers the disclosed claims, of which the holder chooses some. */
async function isSignedByHolder({ jwt, keyBinding }: SdJwt): Promise<boolean> {
  const { cnf } = jwt.payload
  const binding = parseJwt(keyBinding)
  const holder = isObject(cnf) && (await importPublicKey(cnf.jwk ?? (await keyInDid(asText(cnf.kid)))))
  return !!binding && !!holder && isSignedBy(binding, holder.key)
}

/** Call this once the issuer's signature has vouched for `cnf` and `_sd_alg`. */
export async function verifyKeyBinding(
  sdJwt: SdJwt,
  { audience, nonce, now }: ExpectedBinding,
): Promise<void> {
  const binding = parseJwt(sdJwt.keyBinding)
  if (binding) refuseUnsupported(binding, "the holder's")
  const library = await sdJwtVcLibrary({ ...accepting(sdJwt.jwt), kbVerifier: () => isSignedByHolder(sdJwt) })
  const options = {
    ...WITHOUT_TIMES_AND_STATUS,
    keyBindingNonce: nonce,
    expectedKeyBindingAudience: audience,
  }
  const { kb } = await library.verify(joined(sdJwt), options).catch((error: unknown) => {
    throw bindingFault(BINDING_PROBLEMS.find(([words]) => words.test(String(error)))?.[1] ?? MALFORMED)
  })
  // The library skips the key binding when the expected nonce is empty.
  if (!kb) throw bindingFault('has the wrong nonce')
  if (!isFreshProof(kb.payload.iat, now)) throw bindingFault("is too old or too new; check the phone's clock")
}
