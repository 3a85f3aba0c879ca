// What a request of OID4VP drafts 18 and 20 asks for, and how it wants the answer wrapped (JARM).
import { WalletError } from '../../errors.ts'
import { listAt, textAt, valueAt } from '../../json.ts'
import { send, successful } from '../http.ts'
import { requireConsent } from '../offer.ts'
import type { Terms } from '../request.ts'
import { recipientAmong, selfDescription } from '../client-metadata.ts'

const DEFAULT_CIPHER = 'A128CBC-HS256'

export async function draftTerms(
  given: unknown,
  { inJwt, consented }: { inJwt: boolean; consented: string[] | undefined },
): Promise<Terms> {
  /** A document is given by value, or by reference under the same name with `_uri`. */
  async function documentIn(parent: unknown, name: string): Promise<unknown> {
    const [value, address] = [valueAt(parent, name), textAt(parent, `${name}_uri`)]
    if (value !== undefined || address === undefined) return value
    if (consented) requireConsent(address, consented)
    const answer = await send(address, { headers: { accept: 'application/json' } })
    if (answer.status === 404) throw new WalletError('request_expired')
    return successful(answer).json
  }

  const [definition, metadata] = await Promise.all([
    documentIn(given, 'presentation_definition'),
    documentIn(given, 'client_metadata'),
  ])
  const scopes = (textAt(given, 'scope') ?? '').split(' ').filter((scope) => scope && scope !== 'openid')
  if (!definition && scopes.length === 0) throw new Error('The request asks for nothing')

  const setting = (name: string): string | undefined =>
    inJwt ? textAt(metadata, `authorization_${name}`) : undefined
  const [signing, agreement] = [setting('signed_response_alg'), setting('encrypted_response_alg')]
  if ((signing ?? 'ES256') !== 'ES256' || (agreement ?? 'ECDH-ES') !== 'ECDH-ES') {
    throw new WalletError('unsupported_request')
  }
  const cipher = setting('encrypted_response_enc') ?? DEFAULT_CIPHER
  return {
    ...selfDescription(metadata),
    recipient: agreement
      ? recipientAmong(listAt(await documentIn(metadata, 'jwks'), 'keys'), [cipher])
      : undefined,
    draft: {
      definition,
      scopes: [...new Set(scopes)],
      signsAnswer: inJwt && (signing !== undefined || !agreement),
    },
  }
}
