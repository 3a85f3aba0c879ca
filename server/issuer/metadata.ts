import type { JWK } from 'jose'
import type { JsonObject } from '../base/json.ts'
import { SIGNATURE_ALGORITHMS } from '../credentials/public-key.ts'
import { CONTENT_ENCRYPTIONS, KEY_ALGORITHMS } from './encryption.ts'
import type { Offerable } from './source.ts'

/** What a tenant's issuer has to say of itself, in no dialect's words. */
export interface Catalogue {
  display: JsonObject[]
  offerable: Offerable[]
  batchSize: number
  outsideServers: string[]
  requestKey: JWK
  encryptionRequired: boolean
}

function describe({ format, scope, keyBinding, description }: Offerable): JsonObject {
  const { cryptographic_binding_methods_supported, proof_types_supported, ...rest } = description
  return {
    ...rest,
    format,
    scope,
    credential_signing_alg_values_supported: ['ES256'],
    ...(keyBinding && {
      cryptographic_binding_methods_supported: ['jwk', 'did:key', 'did:jwk'],
      proof_types_supported: { jwt: { proof_signing_alg_values_supported: SIGNATURE_ALGORITHMS } },
    }),
  }
}

export function issuerMetadata(issuer: string, catalogue: Catalogue): JsonObject {
  const { display, offerable, batchSize, outsideServers, requestKey } = catalogue
  const encryption = { enc_values_supported: CONTENT_ENCRYPTIONS, encryption_required: false }
  return {
    credential_issuer: issuer,
    authorization_servers: [issuer, ...outsideServers],
    credential_endpoint: `${issuer}/vci/credential`,
    nonce_endpoint: `${issuer}/vci/nonce`,
    deferred_credential_endpoint: `${issuer}/vci/deferred_credential`,
    notification_endpoint: `${issuer}/vci/notification`,
    ...(batchSize > 1 && { batch_credential_issuance: { batch_size: batchSize } }),
    credential_request_encryption: { ...encryption, jwks: { keys: [requestKey] } },
    credential_response_encryption: {
      ...encryption,
      alg_values_supported: KEY_ALGORITHMS,
      encryption_required: catalogue.encryptionRequired,
    },
    display,
    credential_configurations_supported: Object.fromEntries(offerable.map((one) => [one.id, describe(one)])),
  }
}
