import type { FastifyReply, FastifyRequest } from 'fastify'
import type { JsonObject } from '../../base/json.ts'
import { authorizationServerMetadata } from '../../issuer/authorization/metadata.ts'
import { catalogueOf } from '../../issuer/catalogue.ts'
import { issuerMetadata } from '../../issuer/metadata.ts'
import { localised, signedMetadata } from '../../issuer/metadata-routes.ts'
import { tenantUrl } from '../../base/http.ts'
import { identifierOf, type Served } from './draft.ts'
import { entriesOf } from './entries.ts'

export async function draftIssuerMetadata(
  served: Served,
  tenant: string,
  request: Pick<FastifyRequest, 'headers'>,
  reply: FastifyReply,
): Promise<JsonObject> {
  const { draft } = served
  const issuer = identifierOf(served, tenant)
  const entries = [...entriesOf(served, tenant, 'pass'), ...entriesOf(served, tenant, 'configured')]
  const whole = {
    credential_issuer: issuer,
    credential_endpoint: `${issuer}/credential`,
    batch_credential_endpoint: `${issuer}/batch_credential`,
    deferred_credential_endpoint: `${issuer}/deferred_credential`,
    ...draft.metadata(issuer, issuerMetadata(issuer, catalogueOf(served, tenant)), entries),
  }
  const metadata = localised(whole, request, reply)
  if (!draft.hasSignedMetadata) return metadata
  return { ...metadata, signed_metadata: await signedMetadata(served, tenant, issuer, metadata) }
}

export function draftServerMetadata(served: Served, tenant: string): JsonObject {
  const issuer = identifierOf(served, tenant)
  return {
    ...authorizationServerMetadata(
      { issuer, tenantUrl: tenantUrl(served.publicUrl, tenant) },
      served.configurations.issuance(tenant),
    ),
    token_endpoint: `${issuer}/token`,
    code_challenge_methods_supported: ['S256', 'plain'],
    // Wallets that read this as OpenID Connect's document insist on these.
    subject_types_supported: ['public'],
    id_token_signing_alg_values_supported: ['ES256'],
  }
}
