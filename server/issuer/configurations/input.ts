import { createPublicKey, X509Certificate } from 'node:crypto'
import type { z } from 'zod'
import { type Problem, sentence } from '../../../shared/issuer/input/claim-rules.ts'
import type { IssuanceInput } from '../../../shared/issuer/input/issuance.ts'
import { ApiError } from '../../base/errors.ts'
import type { JsonObject } from '../../base/json.ts'

/** What an export or an editor adds to a configuration. */
const BOOKKEEPING = ['$schema', 'createdAt', 'updatedAt', 'tenant', 'tenantId', 'warnings']

export function invalid(...problems: Problem[]): ApiError {
  return new ApiError(400, 'invalid_request', problems.map((problem) => sentence(problem)).join('; '))
}

/** Refuses in the words that a route would use. */
export function parsed<Output>(schema: z.ZodType<Output>, given: unknown): Output {
  const result = schema.safeParse(given)
  if (result.success) return result.data
  const issues = result.error.issues.slice(0, 5)
  throw invalid(...issues.map(({ path, message }) => ({ path: path.map(String), message })))
}

/** Keeps a body's known options, and warns of each other member, which is often a typo. */
export function knownOf<Body extends JsonObject>(
  body: Body,
  shape: object,
): { known: Body; warnings: string[] } {
  const isKnown = (name: string): boolean => Object.hasOwn(shape, name)
  const members = Object.entries(body).filter(([, value]) => value !== undefined)
  return {
    known: Object.fromEntries(members.filter(([name]) => isKnown(name))) as Body,
    warnings: members
      .filter(([name]) => !isKnown(name) && !BOOKKEEPING.includes(name))
      .map(([name]) => sentence({ path: [name], message: 'is not an option, and was left out' })),
  }
}

function succeeds(read: () => unknown): boolean {
  try {
    read()
    return true
  } catch {
    return false
  }
}

/** These checks need Node's crypto, so the schema in shared/ cannot make them. */
export function checkWalletProviders({ walletProviders = [] }: IssuanceInput): void {
  const problems: Problem[] = []
  for (const [index, { certificate, jwks }] of walletProviders.entries()) {
    const path = ['walletProviders', index]
    if (certificate !== undefined && !succeeds(() => new X509Certificate(certificate)))
      problems.push({ path: [...path, 'certificate'], message: 'must be a PEM certificate' })
    for (const [at, key] of jwks?.keys.entries() ?? []) {
      if (!succeeds(() => createPublicKey({ key, format: 'jwk' })))
        problems.push({ path: [...path, 'jwks', 'keys', at], message: 'must be a public JWK' })
    }
  }
  if (problems.length > 0) throw invalid(...problems.slice(0, 5))
}
