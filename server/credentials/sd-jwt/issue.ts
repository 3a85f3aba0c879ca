import type { SdJwtVcPayload } from '@sd-jwt/sd-jwt-vc'
import { newSecret } from '../../base/random.ts'
import { es256SignatureOf } from '../jws.ts'
import { headerOf, type Signer } from '../signers.ts'
import type { Unsigned } from '../unsigned.ts'
import { sdJwtVcLibrary } from './library.ts'

export const SD_JWT_VC = 'dc+sd-jwt'

export async function issueSdJwtVc(signer: Signer, unsigned: Unsigned): Promise<string> {
  const { format, kind, claims, disclosureFrame, holder, iat, exp, status } = unsigned
  const payload = {
    ...claims,
    vct: kind.vct,
    iss: signer.issuer,
    iat,
    ...(exp && { exp }),
    ...(holder && { cnf: holder.kid ? { kid: holder.kid } : { jwk: holder } }),
    ...(status && { status: { status_list: status } }),
  } as SdJwtVcPayload
  const library = await sdJwtVcLibrary({
    signAlg: 'ES256',
    signer: (signingInput) => es256SignatureOf(signingInput, signer.key),
    saltGenerator: () => newSecret(),
  })
  // Without a frame, the library would leave out `_sd_alg`.
  const frame = (disclosureFrame ?? {}) as Parameters<typeof library.issue<SdJwtVcPayload>>[1]
  return library.issue(payload, frame, { header: headerOf(signer, format) })
}
