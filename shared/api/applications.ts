import { z } from 'zod'
import { REASONS } from '../door/verdict.ts'
import {
  ApplicationPage,
  ApplicationQuery,
  ApplicationResult,
  ApplicationView,
  Decision,
  ManifestSettings,
  ManifestView,
} from '../issuer/applications.ts'
import { Json, openDocument, TenantId } from './protocol.ts'
import { items, json, nothing, routes } from './route.ts'

const bodyLimit = 96 * 1024

const SAVE = {
  description:
    'It also needs the role that issuing by hand would: `passes:manage` for a pass, or `issuance:offer`. The spellings of Olares are accepted: `outputDescriptors`, `presentationDefinition`, `inputDescriptors` and a wrapped schema.',
  needs: 'events:manage',
  audit: false,
  bodyLimit: 128 * 1024,
  body: ManifestSettings,
  answer: ManifestView,
  errors: ['invalid_query', 'private_address', 'forbidden_address', 'schema_busy'],
} as const

export const applicationsApi = routes('Applications', {
  'GET /v1/manifests': {
    summary: 'List what can be applied for',
    needs: 'events:manage',
    answer: items(ManifestView),
  },
  'POST /v1/manifests': { ...SAVE, summary: 'Publish a manifest' },
  'PUT /v1/manifests/:id': { ...SAVE, summary: 'Replace a manifest' },
  'DELETE /v1/manifests/:id': {
    summary: 'Remove a manifest, and erase its applicants who have no pass',
    needs: 'events:manage',
    audit: false,
    answer: nothing(),
  },
  'GET /v1/applications': {
    summary: 'List or search applications, the oldest first',
    needs: 'passes:manage',
    query: ApplicationQuery,
    answer: ApplicationPage,
  },
  'POST /v1/applications/:id/review': {
    summary: 'Approve or reject an application',
    description: "Giving a credential's `claims` also needs `issuance:offer`.",
    needs: 'passes:manage',
    audit: false,
    body: Decision,
    answer: ApplicationView,
    errors: ['already_decided', 'invalid_claims', 'schema_busy', 'linked_data_busy'],
  },
  'DELETE /v1/applications/:id/personal-data': {
    summary: "Erase an applicant's data, also from their pass",
    needs: 'guests:manage',
    audit: 'application.erased',
    answer: nothing(),
  },
  'GET /:tenant/manifests/:id': {
    summary: 'Read a credential manifest',
    answer: openDocument({
      id: z.string(),
      name: z.string(),
      issuer: z.object({ id: z.string(), name: z.string() }),
      output_descriptors: z.array(Json),
      presentation_definition: Json,
      open: z.boolean(),
      yields: z.enum(['pass', 'credential']),
      application_schema: Json.optional(),
      endpoints: z.object({ application: z.string(), result: z.string(), nonce: z.string() }),
    }),
  },
  'GET /:tenant/manifests/:id/schemas/:of': {
    summary: 'Read the JSON Schema of what an applicant states, or of what they get',
    params: TenantId.extend({ of: z.enum(['application', 'credential']) }),
    answer: Json,
  },
  'POST /:tenant/manifests/:id/applications': {
    summary: 'Apply, with a JWS',
    description:
      '`application` is a JWS of `{iss, credential_application, verifiableCredentials}`, signed by the did:key or did:jwk in `iss`. `credential_application` has an `id`, the `manifest_id` and a `presentation_submission`, with paths like `$.verifiableCredentials[0]`. `aud` and `exp` are checked if given. A key can apply again only after a rejection. One address may apply 100 times at once, and then 20 times a minute.',
    bodyLimit,
    body: z.object({ application: z.string() }),
    answer: json(201, z.object({ id: z.string() })),
    errors: [
      ...REASONS.filter((reason) => reason !== 'ok'),
      'already_applied',
      'applications_closed',
      'applications_full',
      'invalid_statement',
      'schema_busy',
    ],
  },
  'POST /:tenant/manifests/:id/result': {
    summary: "Ask for the result, with a proof of the applicant's key",
    description:
      'Any other key gets 404. What was fetched can be fetched again only at the same computer, while its offer lasts, and not after a reissue or revocation.',
    bodyLimit,
    body: z.object({
      proof: z
        .string()
        .max(8000)
        .describe("An `openid4vci-proof+jwt`, with a fresh `c_nonce` and the manifest's URL as `aud`"),
      format: z
        .string()
        .max(40)
        .optional()
        .describe('`jwt_vc` gives a pass as a W3C JWT, in place of an SD-JWT'),
    }),
    answer: ApplicationResult,
    errors: [
      'invalid_proof',
      'invalid_nonce',
      'already_collected',
      'credential_request_denied',
      'temporarily_unavailable',
    ],
  },
})
