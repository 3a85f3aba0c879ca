import { hash } from 'node:crypto'
import { familyOf } from '../../../shared/credentials/formats.ts'
import type { CredentialConfig } from '../../../shared/issuer/issuance.ts'
import { asText, isObject, type JsonObject } from '../../base/json.ts'
import { isQualified } from '../../credentials/mdoc/namespaces.ts'
import type { Statement } from '../../credentials/unsigned.ts'
import { BASE_CONTEXT, BASE_TYPE } from '../../credentials/w3c/document.ts'
import { claimDescriptions } from './claim-descriptions.ts'
import type { Links } from './links.ts'

/** These members are dropped: the issuer states its own abilities, and a 1.0 entry has no place for a draft's members. */
const NOT_PASSED_ON = [
  'id',
  'format',
  'scope',
  'display',
  'claims',
  'order',
  'types',
  '@context',
  'credentialSubject',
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

function isW3c({ config }: CredentialConfig): boolean {
  return familyOf(config.format) === 'jwt-vc' || familyOf(config.format) === 'ldp-vc'
}

function doctypeOf({ config }: CredentialConfig): string | undefined {
  return familyOf(config.format) === 'mdoc' ? asText(config.doctype) : undefined
}

function definitionOf({ config }: CredentialConfig): JsonObject {
  return isObject(config.credential_definition) ? config.credential_definition : {}
}

/** Draft 11 has `types` and `@context` in the entry itself. */
function kindOf(links: Links, credential: CredentialConfig): Statement['kind'] {
  const doctype = doctypeOf(credential)
  if (doctype) return { vct: undefined, doctype }
  if (!isW3c(credential)) return { vct: vctOf(links, credential) }
  const { id, config } = credential
  const definition = definitionOf(credential)
  const type = (definition.type ?? definition.types ?? config.types ?? [id]) as string[]
  const contexts = (definition['@context'] ?? config['@context'] ?? []) as unknown[]
  return {
    vct: undefined,
    credential_definition: {
      type: [...new Set([BASE_TYPE, ...type])],
      ...((contexts.length > 0 || /ld/.test(config.format)) && {
        '@context': [...new Set([BASE_CONTEXT, ...contexts])],
      }),
    },
  }
}

/** An mdoc's claims are each a namespace and an element, with nothing deeper. */
function inNamespaces(doctype: string, claims: JsonObject[]): JsonObject[] {
  return claims
    .map((claim) => {
      const path = claim.path as unknown[]
      return { ...claim, path: isQualified(asText(path[0])) ? path : [doctype, ...path] }
    })
    .filter(({ path }) => path.length === 2)
}

/** A W3C credential's claims are inside its subject. */
function claimsOf(credential: CredentialConfig, given: unknown): JsonObject[] {
  const doctype = doctypeOf(credential)
  if (doctype) return inNamespaces(doctype, claimDescriptions(given, credential))
  if (!isW3c(credential)) return claimDescriptions(given, credential)
  const { credentialSubject = credential.config.credentialSubject } = definitionOf(credential)
  return claimDescriptions(given ?? credentialSubject, credential).map((claim) => {
    const path = claim.path as unknown[]
    return path[0] === 'credentialSubject' ? claim : { ...claim, path: ['credentialSubject', ...path] }
  })
}

function credentialMetadata(links: Links, credential: CredentialConfig): JsonObject {
  const { id, config, vct } = credential
  const given = isObject(config.credential_metadata) ? config.credential_metadata : {}
  const displays = (given.display ?? config.display ?? []) as JsonObject[]
  const claims = claimsOf(credential, given.claims ?? config.claims)
  return {
    ...given,
    // A display must have a name, and neither list may be empty.
    display: (displays.length > 0 ? displays : [{}]).map((display) =>
      links.display({ name: vct?.name ?? id, ...display }),
    ),
    claims: claims.length > 0 ? claims : undefined,
  }
}

export function metadataEntry(links: Links, credential: CredentialConfig): JsonObject & Statement['kind'] {
  const passedOn = Object.entries(credential.config).filter(([name]) => !NOT_PASSED_ON.includes(name))
  return links.resolve({
    ...Object.fromEntries(passedOn),
    ...kindOf(links, credential),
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
