import type { FastifyReply, FastifyRequest } from 'fastify'
import { JWT } from '../../shared/api/protocol.ts'
import { wellKnownPaths } from '../../shared/api/variants.ts'
import { type Clock, DAY, toSeconds } from '../../shared/base/clock.ts'
import { type PublicUrl, type Scope, tenantUrl } from '../base/http.ts'
import type { JsonObject } from '../base/json.ts'
import { serve } from '../base/serve.ts'
import { signAs, type Signers } from '../credentials/signers.ts'
import { backdated } from '../credentials/times.ts'
import { catalogueOf, type CatalogueParts } from './catalogue.ts'
import { issuerMetadata } from './metadata.ts'
import { inLanguage, preferences, prefers } from './negotiation.ts'
import { offerDocument, offerToRead } from './offer-links.ts'
import type { Offers } from './offers.ts'

interface Parts extends CatalogueParts {
  clock: Clock
  offers: Offers
  signers: Signers
  publicUrl: PublicUrl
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

  for (const path of wellKnownPaths('/:tenant', 'openid-credential-issuer')) {
    serve(scope, `GET ${path}`, async (request, reply) => {
      const { tenant } = request.params
      const issuer = tenantUrl(publicUrl, tenant)
      const metadata = localised(issuerMetadata(issuer, catalogueOf(parts, tenant)), request, reply)
      if (!prefers(request.headers.accept, JWT, 'application/json')) return metadata
      return reply.type(JWT).send(await signedMetadata(parts, tenant, issuer, metadata))
    })
  }

  serve(scope, 'GET /:tenant/vci/offers/:id', ({ params }) =>
    offerDocument(parts, offerToRead(offers, params.tenant, params.id)),
  )
}
