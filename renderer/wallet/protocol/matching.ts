import { DcqlQuery, type DcqlSdJwtVcCredential } from 'dcql'
import { orFail, WalletError } from '../errors.ts'
import { requiredTextAt } from '../json.ts'
import { type Disclosure, parseSdJwt, SD_JWT_FORMAT } from './sd-jwt.ts'

/** A pass that answers a query, cut down to the disclosures that were asked for. */
export interface Match<Pass> {
  pass: Pass
  queryId: string
  jwt: string
  disclosures: Disclosure[]
}

export function matchPasses<Pass extends { credential: string }>(
  dcql: unknown,
  passes: Pass[],
): Match<Pass>[] {
  const { query, queryId } = parseQuery(dcql)
  return passes.flatMap((pass) => {
    const { jwt, claims, disclosures } = parseSdJwt(pass.credential)
    const credential: DcqlSdJwtVcCredential = {
      credential_format: SD_JWT_FORMAT,
      vct: requiredTextAt(claims, 'vct'),
      claims: claims as DcqlSdJwtVcCredential['claims'],
      cryptographic_holder_binding: true,
    }
    const result = DcqlQuery.query(query, [credential]).credential_matches[queryId]
    if (!result?.success) return []
    // Claim sets come in the door's order of preference.
    const asked = result.valid_credentials[0].claims.valid_claim_sets[0].output
    return [{ pass, queryId, jwt, disclosures: disclosures.filter(({ name }) => Object.hasOwn(asked, name)) }]
  })
}

function parseQuery(dcql: unknown): { query: DcqlQuery; queryId: string } {
  return orFail('bad_request', () => {
    const query = DcqlQuery.parse(dcql as DcqlQuery.Input)
    DcqlQuery.validate(query)
    const [wanted, ...others] = query.credentials
    if (!wanted || others.length > 0) throw new WalletError('bad_request')
    return { query, queryId: wanted.id }
  })
}
