import { z } from 'zod'
import { blankable, line } from '../base/fields.ts'
import { Webhook } from './webhooks.ts'

const Json = z.record(z.string(), z.unknown())
const ClaimName = line(100)

const Condition = z
  .strictObject({
    claim: ClaimName,
    vouched: z.boolean().default(false).describe('Only what a trusted issuer says of the applicant counts'),
    oneOf: z
      .array(z.union([z.string().max(300), z.number(), z.boolean()]))
      .min(1)
      .max(1000)
      .optional(),
    mailDomains: z.array(line(253).toLowerCase()).min(1).max(1000).optional(),
  })
  .refine(({ oneOf, mailDomains }) => !oneOf !== !mailDomains, 'must have either oneOf or mailDomains')
export type Condition = z.infer<typeof Condition>

const Review = z.discriminatedUnion('by', [
  z.object({ by: z.literal('hand') }),
  z.strictObject({
    by: z.literal('rule'),
    conditions: z
      .array(Condition)
      .max(20)
      .default([])
      .describe('All must be met. Each has either `oneOf` or `mailDomains`.'),
    quota: z
      .number()
      .int()
      .min(1)
      .optional()
      .describe('The rule approves while the manifest has fewer approvals than this'),
    otherwise: z
      .enum(['hand', 'reject'])
      .default('hand')
      .describe('What becomes of an application that the rule does not approve'),
  }),
  z.object({
    by: z.literal('webhook'),
    webhook: Webhook.describe(
      'Gets a signed `{application, manifest, receivedAt, evidence}`, and answers `{approved, reason?, name?, tier?, claims?}` within 5 s. It is asked again until it or the desk decides.',
    ),
  }),
])
export type Review = z.infer<typeof Review>

const Yield = z.discriminatedUnion('type', [
  z.object({ type: z.literal('pass'), eventId: z.string().max(100), tier: blankable(line(100)) }),
  z.object({
    type: z.literal('credential'),
    configurationId: z.string().max(200),
    copy: z
      .array(ClaimName)
      .max(100)
      .default([])
      .describe("The applicant's claims that go into the credential. No others do."),
  }),
])
export type Yield = z.infer<typeof Yield>

const Settings = z.object({
  name: line(200),
  description: blankable(z.string().trim().max(2000)),
  issuerName: blankable(line(200)),
  output_descriptors: z.array(Json).max(1, 'must be one, since an approval yields one credential').optional(),
  presentation_definition: Json.optional().describe(
    'Presentation Exchange 2. Without it, one statement is asked for, under the id `statement`.',
  ),
  schema: Json.optional().describe('A JSON Schema of what the applicant states'),
  review: Review.default({ by: 'hand' }),
  yields: Yield.describe('What an approval gives. Its event or configuration cannot be changed later.'),
  open: z
    .boolean()
    .default(true)
    .describe('`false` takes no more applications. Results can still be fetched.'),
  maxWaiting: z
    .number()
    .int()
    .min(1)
    .max(5000)
    .default(500)
    .describe('How many applications may wait at once'),
  maxApplications: z.number().int().min(1).max(20_000).default(2000).describe('How many it ever takes'),
})
export type ManifestSettings = z.infer<typeof Settings>

function respell(given: unknown): unknown {
  const body = Json.safeParse(given).data
  if (!body) return given
  const { outputDescriptors, presentationDefinition, ...rest } = body
  const wrapped = Json.safeParse(Json.safeParse(body.schema).data?.schema).data
  return {
    output_descriptors: outputDescriptors,
    presentation_definition: presentationDefinition,
    ...rest,
    schema: wrapped ?? body.schema,
  }
}

/** Also takes Olares's names, and a schema inside its `{name, schema}`. */
export const ManifestSettings = z.preprocess(respell, Settings)

export const Manifest = Settings.extend({ id: z.string(), presentation_definition: Json })
export type Manifest = z.infer<typeof Manifest>

export const APPLICATION_STATES = ['waiting', 'approved', 'rejected'] as const
export type ApplicationState = (typeof APPLICATION_STATES)[number]

export const ManifestView = Manifest.extend({
  url: z.string(),
  walletUrl: z.string(),
  counts: z.record(z.enum(APPLICATION_STATES), z.number()),
})
export type ManifestView = z.infer<typeof ManifestView>

export const APPLY_PATH = '/wallet/apply'

/** What a reviewer or a webhook answers. */
export const Decision = z
  .object({
    approved: z.boolean(),
    reason: blankable(z.string().trim().max(1000)),
    name: blankable(line(200)),
    tier: z
      .union([z.literal(''), line(100)])
      .nullish()
      .describe("Left out, it is the manifest's. Blank, the pass has none."),
    claims: Json.nullish(),
  })
  .refine(({ approved, reason }) => approved || reason, {
    path: ['reason'],
    message: 'is needed for a rejection',
  })
export type Decision = z.infer<typeof Decision>

/** One credential of an application. Without `vouchedBy`, the applicant made it. */
export const Evidence = z.object({
  descriptorId: z.string(),
  claims: Json,
  vouchedBy: z.object({ id: z.string(), name: z.string() }).optional(),
})
export type Evidence = z.infer<typeof Evidence>

export const ApplicationQuery = z.object({
  state: z
    .enum([...APPLICATION_STATES, 'decided'])
    .default('waiting')
    .describe('`decided` gives the approved and the rejected, the newest first'),
  q: z.string().max(200).optional().describe('Each of its words must start a word of the answers'),
  manifestId: z.string().max(100).optional(),
  limit: z.coerce.number().int().min(1).max(100).default(20),
  offset: z.coerce.number().int().min(0).max(1_000_000).default(0),
})
export type ApplicationQuery = z.infer<typeof ApplicationQuery>

const Sameness = z.enum(['key', 'email', 'name'])
export type Sameness = z.infer<typeof Sameness>

const Repeats = z.object({
  count: z.number(),
  latest: z.object({
    id: z.string(),
    same: Sameness,
    state: z.enum(APPLICATION_STATES),
    receivedAt: z.string(),
    reason: z.string().optional(),
  }),
})

export const ApplicationView = z.object({
  id: z.string(),
  manifestId: z.string(),
  manifestName: z.string().optional(),
  name: z.string().optional().describe("The applicant's, as the application gives it"),
  state: z.enum(APPLICATION_STATES),
  receivedAt: z.string(),
  evidence: z.array(Evidence),
  labels: z.record(z.string(), z.string()).describe("The titles that the manifest's schema gives to claims"),
  pass: z
    .object({ eventName: z.string(), name: z.string(), tier: z.string() })
    .partial()
    .optional()
    .describe('What an approval makes, unless it is corrected. Missing for a configured credential.'),
  awaitsWebhook: z.boolean(),
  passId: z.string().optional(),
  repeats: Repeats.optional().describe(
    'Earlier applications to this manifest with the same key, e-mail address or name',
  ),
  decidedBy: z.enum(['hand', 'rule', 'webhook']).optional(),
  reason: z.string().optional(),
})
export type ApplicationView = z.infer<typeof ApplicationView>

export const ApplicationPage = z.object({ items: z.array(ApplicationView), total: z.number() })
export type ApplicationPage = z.infer<typeof ApplicationPage>

const CredentialResponse = z
  .looseObject({ id: z.string(), spec_version: z.string(), manifest_id: z.string() })
  .describe('As in DIF Credential Manifest, with `denial` or `fulfillment`')
export type CredentialResponse = z.infer<typeof CredentialResponse>

export const ApplicationResult = z.discriminatedUnion('status', [
  z.object({ status: z.literal('waiting'), interval: z.number().describe('Seconds until the next try') }),
  z.object({
    status: z.literal('rejected'),
    reason: z.string().optional(),
    credential_response: CredentialResponse,
  }),
  z.object({
    status: z.literal('approved'),
    credential_response: CredentialResponse,
    verifiableCredentials: z.array(z.union([z.string(), Json])),
  }),
])
export type ApplicationResult = z.infer<typeof ApplicationResult>
