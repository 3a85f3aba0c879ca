import type { FastifyReply, FastifyRequest } from 'fastify'
import { JWT } from '../../shared/api/protocol.ts'
import { wellKnownPaths } from '../../shared/api/variants.ts'
import { type Clock, DAY, toSeconds } from '../../shared/base/clock.ts'
import type { PublicUrl, Scope } from '../base/http.ts'
import type { JsonObject } from '../base/json.ts'
import { serve } from '../base/serve.ts'
import { signAs, type Signers } from '../credentials/signers.ts'
import { backdated } from '../credentials/times.ts'
import { catalogueOf, type CatalogueParts } from './catalogue.ts'
import { type Identifier, issuerAt } from './identifier.ts'
import { issuerMetadata } from './metadata.ts'
import { inLanguage, preferences, prefers, ranksAbove } from './negotiation.ts'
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
export function issuerMetadataRoutes(scope: Scope, parts: Parts, identifier: Identifier): void {
  const { offers, publicUrl } = parts
  const { base, config } = identifier
  // The EUDI wallet shows its preference by order alone. Others name both types and mean nothing by it.
  const wantsSigned = config.attests ? ranksAbove : prefers

  for (const path of wellKnownPaths(base, 'openid-credential-issuer')) {
    serve(scope, `GET ${path}`, async (request, reply) => {
      const { tenant } = request.params
      const issuer = issuerAt(publicUrl, tenant, config)
      const metadata = localised(
        issuerMetadata(issuer, catalogueOf(parts, tenant, identifier)),
        request,
        reply,
      )
      if (!wantsSigned(request.headers.accept, JWT, 'application/json')) return metadata
      return reply.type(JWT).send(await signedMetadata(parts, tenant, issuer, metadata))
    })
  }

  serve(scope, `GET ${base}/vci/offers/:id`, ({ params }) =>
    offerDocument(
      parts,
      offerToRead(offers, params.tenant, params.id),
      issuerAt(publicUrl, params.tenant, config),
    ),
  )
}
