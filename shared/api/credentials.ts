import { z } from 'zod'
import { AddedContext } from '../credentials/contexts.ts'
import { IssuerSettings, NewTrustedIssuer, IssuerPreview, TrustedIssuerState } from '../credentials/trust.ts'
import { keysApi } from './keys.ts'
import { FETCH_ERRORS, Json, Strings } from './protocol.ts'
import { items, json, nothing, routes } from './route.ts'

// The handlers write the audit log themselves, with the issuer's name or the context's URL.
const TRUST = { needs: 'trust:manage', audit: false } as const

const SOURCE_ERRORS = [
  ...FETCH_ERRORS,
  'invalid_certificate',
  'invalid_did',
  'no_usable_key',
  'not_json',
  'private_key',
  'several_certificates',
  'too_many_keys',
  'wrong_issuer',
] as const

export const credentialsApi = {
  ...keysApi,
  ...routes('Trusted issuers', {
    'GET /v1/trusted-issuers': {
      ...TRUST,
      summary: 'List the trusted issuers',
      answer: items(TrustedIssuerState),
    },
    'POST /v1/trusted-issuers/preview': {
      ...TRUST,
      summary: "Look up an issuer's name and keys, and keep nothing",
      body: NewTrustedIssuer,
      answer: IssuerPreview,
      errors: SOURCE_ERRORS,
    },
    'POST /v1/trusted-issuers': {
      ...TRUST,
      summary: 'Trust an issuer',
      description: 'Give exactly one of `certificate`, `jwks`, `metadataUrl` and `did`.',
      body: NewTrustedIssuer,
      answer: TrustedIssuerState,
      errors: [...SOURCE_ERRORS, 'issuer_changed'],
    },
    'PATCH /v1/trusted-issuers/:id': {
      ...TRUST,
      summary: "Change a trusted issuer's settings",
      body: IssuerSettings.partial(),
      answer: TrustedIssuerState,
    },
    'DELETE /v1/trusted-issuers/:id': {
      ...TRUST,
      summary: 'Stop trusting an issuer, and drop its status lists',
      answer: nothing(),
    },
  }),
  ...routes('JSON-LD contexts', {
    'GET /v1/contexts': {
      ...TRUST,
      summary: 'List the added and the bundled contexts',
      answer: z.object({ added: z.array(AddedContext), bundled: Strings.describe('URLs') }),
    },
    'POST /v1/contexts': {
      ...TRUST,
      summary: 'Add a context, by upload or by fetching it once',
      body: z.object({
        url: z.url({ protocol: /^https?$/, error: 'must be an http or https URL' }).max(500),
        document: Json.optional().describe('Without it, the URL is fetched once.'),
      }),
      answer: json(201, AddedContext),
      errors: [
        ...FETCH_ERRORS,
        'bundled_context',
        'invalid_context',
        'not_a_context',
        'too_many_contexts',
        'linked_data_busy',
      ],
    },
    'GET /v1/contexts/:id': {
      ...TRUST,
      summary: 'Read an added context with its document',
      answer: AddedContext.extend({ document: Json }),
    },
    'DELETE /v1/contexts/:id': { ...TRUST, summary: 'Remove an added context', answer: nothing() },
  }),
}
