import { hash } from 'node:crypto'
import type { CredentialConfig } from '../../../shared/issuance.ts'
import { isObject, type JsonObject } from '../../base/json.ts'
import { claimDescriptions } from './claim-descriptions.ts'
import type { Links } from './links.ts'

/** The issuer says for itself what it can do, and a draft's members have no place in a 1.0 entry. */
const NOT_PASSED_ON = [
  'id',
  'format',
  'scope',
  'display',
  'claims',
  'order',
  'credential_metadata',
  'cryptographic_binding_methods_supported',
  'cryptographic_suites_supported',
  'credential_signing_alg_values_supported',
  'proof_types_supported',
]

function metadataUrl(links: Links, kind: 'vct' | 'schema', id: string): string {
  return `${links.base}/credentials-metadata/${kind}/${id}`
}

export function vctOf(links: Links, { id, config, vct }: CredentialConfig): string {
  if (config.vct) return links.resolve(config.vct)
  return vct ? metadataUrl(links, 'vct', id) : id
}

function credentialMetadata(links: Links, credential: CredentialConfig): JsonObject {
  const { id, config, vct } = credential
  const given = isObject(config.credential_metadata) ? config.credential_metadata : {}
  const displays = (given.display ?? config.display ?? []) as JsonObject[]
  const claims = claimDescriptions(given.claims ?? config.claims, credential)
  return {
    ...given,
    // A display must have a name, and neither list may be empty.
    display: (displays.length > 0 ? displays : [{}]).map((display) =>
      links.display({ name: vct?.name ?? id, ...display }),
    ),
    claims: claims.length > 0 ? claims : undefined,
  }
}

export function metadataEntry(links: Links, credential: CredentialConfig): JsonObject & { vct: string } {
  const passedOn = Object.entries(credential.config).filter(([name]) => !NOT_PASSED_ON.includes(name))
  return links.resolve({
    ...Object.fromEntries(passedOn),
    vct: vctOf(links, credential),
    credential_metadata: credentialMetadata(links, credential),
    ...(credential.embeddedDisclosurePolicy && { disclosure_policy: credential.embeddedDisclosurePolicy }),
  })
}

/** The very bytes that `schema_uri#integrity` covers. */
export function schemaText(links: Links, schema: JsonObject): string {
  return JSON.stringify(links.resolve(schema))
}

export function typeMetadata(links: Links, credential: CredentialConfig): JsonObject {
  const { id, vct = {}, schema } = credential
  return {
    ...links.resolve(vct),
    vct: vctOf(links, credential),
    ...(schema && {
      schema_uri: metadataUrl(links, 'schema', id),
      'schema_uri#integrity': `sha256-${hash('sha256', schemaText(links, schema), 'base64')}`,
    }),
  }
}
