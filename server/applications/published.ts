import type { Manifest } from '../../shared/issuer/applications.ts'
import { PASS_VCT_PREFIX } from '../../shared/passes/passes.ts'
import type { Tenants } from '../access/tenants.ts'
import { type PublicUrl, tenantUrl } from '../base/http.ts'
import type { JsonObject } from '../base/json.ts'
import { SD_JWT_VC } from '../credentials/sd-jwt/issue.ts'
import type { Events } from '../events/events.ts'
import type { Configurations } from '../issuer/configurations/configurations.ts'
import type { Manifests } from './manifests.ts'

export const SPEC_VERSION = 'https://identity.foundation/credential-manifest/spec/v1.0.0/'

export interface PublishingParts {
  tenants: Tenants
  events: Events
  configurations: Configurations
  manifests: Manifests
  publicUrl: PublicUrl
}

interface Output {
  name: string
  format: string
  schema: JsonObject
}

export function outputOf(parts: PublishingParts, tenant: string, { name, yields }: Manifest): Output {
  if (yields.type === 'credential') {
    const { config, schema } = parts.configurations.credentials.get(tenant, yields.configurationId)
    const links = parts.configurations.links(tenant)
    return { name, format: config.format, schema: schema ? links.resolve(schema) : { type: 'object' } }
  }
  const text = { type: 'string' }
  const properties = { vct: { const: PASS_VCT_PREFIX + yields.eventId }, name: text, tier: text }
  return {
    name: parts.events.get(tenant, yields.eventId).name,
    format: SD_JWT_VC,
    schema: { type: 'object', properties, required: ['name'] },
  }
}

export function outputIdOf({ output_descriptors: given }: Manifest): string {
  return String(given?.[0]?.id || 'credential')
}

/** As DIF Credential Manifest has it. How it is reviewed stays private. */
export function publishedManifest(parts: PublishingParts, tenant: string, manifest: Manifest): JsonObject {
  const { id, name, description, issuerName, presentation_definition, schema, open, yields } = manifest
  const url = parts.manifests.urlOf(tenant, id)
  const issuer = tenantUrl(parts.publicUrl, tenant)
  const output = outputOf(parts, tenant, manifest)
  const given = manifest.output_descriptors?.[0]
  return {
    id,
    spec_version: SPEC_VERSION,
    name,
    description,
    issuer: { id: issuer, name: issuerName ?? parts.tenants.get(tenant).name },
    output_descriptors: [
      {
        name: output.name,
        ...given,
        id: outputIdOf(manifest),
        schema: given?.schema || `${url}/schemas/credential`,
      },
    ],
    format: { [output.format]: output.format === 'ldp_vc' ? {} : { alg: ['ES256'] } },
    presentation_definition,
    open,
    yields: yields.type,
    application_schema: schema,
    endpoints: { application: `${url}/applications`, result: `${url}/result`, nonce: `${issuer}/vci/nonce` },
  }
}
