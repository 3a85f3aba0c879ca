import type { FastifyReply, FastifyRequest } from 'fastify'
import { type Clock, DAY, toSeconds } from '../../shared/base/clock.ts'
import { type PublicUrl, type Scope, TenantIdParams, TenantParams, tenantUrl } from '../base/http.ts'
import type { JsonObject } from '../base/json.ts'
import { signAs, type Signers } from '../credentials/signers.ts'
import { backdated } from '../credentials/times.ts'
import { catalogueOf, type CatalogueParts } from './catalogue.ts'
import { issuerMetadata } from './metadata.ts'
import { inLanguage, preferences, prefers } from './negotiation.ts'
import { offerDocument, offerToRead } from './offer-links.ts'
import type { Offers } from './offers.ts'

const SIGNED = 'application/jwt'
const tags = ['Wallets: issuance']

interface Parts extends CatalogueParts {
  clock: Clock
  offers: Offers
  signers: Signers
  publicUrl: PublicUrl
}

/** Wallets for 1.0 put the well-known part before the issuer's path, and older ones after it. */
export function wellKnownPaths(name: string, path = '/:tenant'): string[] {
  return [`/.well-known/${name}${path}`, `${path}/.well-known/${name}`]
}

export function localised(
  metadata: JsonObject,
  { headers }: Pick<FastifyRequest, 'headers'>,
  reply: FastifyReply,
): JsonObject {
  const { document, used } = inLanguage(metadata, preferences(headers['accept-language']))
  reply.header('vary', 'accept, accept-language')
  if (used.length > 0) reply.header('content-language', used.join(', '))
  return document
}

export async function signedMetadata(
  { signers, clock }: Pick<Parts, 'signers' | 'clock'>,
  tenant: string,
  issuer: string,
  metadata: JsonObject,
): Promise<string> {
  const claims = {
    ...metadata,
    iss: issuer,
    sub: issuer,
    iat: backdated(clock()),
    exp: toSeconds(clock() + DAY),
  }
  return signAs(await signers.current(tenant, 'credentials'), 'openidvci-issuer-metadata+jwt', claims)
}

/** What a wallet reads before it asks for anything. */
export function issuerMetadataRoutes(scope: Scope, parts: Parts): void {
  const { offers, publicUrl } = parts

  for (const url of wellKnownPaths('openid-credential-issuer')) {
    const schema = {
      params: TenantParams,
      tags,
      summary: `The issuer's metadata; signed if ${SIGNED} is preferred`,
    }
    scope.get(url, { schema }, async (request, reply) => {
      const { tenant } = request.params
      const issuer = tenantUrl(publicUrl, tenant)
      const metadata = localised(issuerMetadata(issuer, catalogueOf(parts, tenant)), request, reply)
      if (!prefers(request.headers.accept, SIGNED, 'application/json')) return metadata
      return reply.type(SIGNED).send(await signedMetadata(parts, tenant, issuer, metadata))
    })
  }

  scope.get(
    '/:tenant/vci/offers/:id',
    { schema: { params: TenantIdParams, tags, summary: 'An offer by reference; reading does not spend it' } },
    ({ params }) => offerDocument(parts, offerToRead(offers, params.tenant, params.id)),
  )
}
