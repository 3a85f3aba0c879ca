import type { JWK } from 'jose'
import { familyOf } from '../../shared/credentials/formats.ts'
import type { KeyDemand } from '../../shared/issuer/key-demand.ts'
import type { JsonObject } from '../base/json.ts'
import { SIGNING_SUITE } from '../credentials/ldp/suites.ts'
import { SIGNATURE_ALGORITHMS } from '../credentials/public-key.ts'
import { CONTENT_ENCRYPTIONS, KEY_ALGORITHMS } from './encryption.ts'
import type { Offerable } from './source.ts'

/** The facts in a tenant's issuer metadata, independent of the dialect. */
export interface Catalogue {
  display: JsonObject[]
  offerable: Offerable[]
  keyDemandOf: (configurationId: string) => KeyDemand | undefined
  batchSize: number
  outsideServers: string[]
  requestKey: JWK
  encryptionRequired: boolean
}

export const BINDING_METHODS = ['jwk', 'did:key', 'did:jwk']
const PROOF_SUITES = ['Ed25519Signature2018', 'JsonWebSignature2020', 'EcdsaSecp256k1Signature2019']

/** A linked-data credential names its suite instead. */
export function signingAlgorithms(format: string): string[] {
  return familyOf(format) === 'ldp-vc' ? [SIGNING_SUITE] : ['ES256']
}

export function keyBindingMetadata(linkedDataProof: string): JsonObject {
  return {
    cryptographic_binding_methods_supported: BINDING_METHODS,
    proof_types_supported: {
      jwt: { proof_signing_alg_values_supported: SIGNATURE_ALGORITHMS },
      [linkedDataProof]: { proof_signing_alg_values_supported: PROOF_SUITES },
    },
  }
}

/** An mdoc's key is a COSE key, which is never named by a DID and never on secp256k1. */
const MDOC_PROOF_ALGORITHMS = SIGNATURE_ALGORITHMS.filter((name) => name !== 'ES256K')
const COSE_ES256 = -7

function proofTypes(algorithms: string[], demand: KeyDemand | undefined): JsonObject {
  const signed = { proof_signing_alg_values_supported: algorithms }
  if (!demand) return { jwt: signed }
  return {
    jwt: { ...signed, key_attestations_required: demand.jwt },
    attestation: { ...signed, key_attestations_required: demand.attestation },
  }
}

function bindingOf(isMdoc: boolean, demand: KeyDemand | undefined): JsonObject {
  if (!isMdoc && !demand) return keyBindingMetadata('di_vp')
  return {
    cryptographic_binding_methods_supported: [isMdoc ? 'cose_key' : 'jwk'],
    proof_types_supported: proofTypes(isMdoc ? MDOC_PROOF_ALGORITHMS : SIGNATURE_ALGORITHMS, demand),
  }
}

function describe(
  { format, scope, keyBinding, description }: Offerable,
  demand: KeyDemand | undefined,
): JsonObject {
  const { cryptographic_binding_methods_supported, proof_types_supported, ...rest } = description
  const isMdoc = format === 'mso_mdoc'
  return {
    ...rest,
    format,
    scope,
    credential_signing_alg_values_supported: isMdoc ? [COSE_ES256] : signingAlgorithms(format),
    ...(keyBinding && bindingOf(isMdoc, demand)),
  }
}

export function issuerMetadata(issuer: string, catalogue: Catalogue): JsonObject {
  const { display, offerable, batchSize, outsideServers, requestKey, keyDemandOf } = catalogue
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
    credential_configurations_supported: Object.fromEntries(
      offerable.map((one) => [one.id, describe(one, keyDemandOf(one.id))]),
    ),
  }
}
