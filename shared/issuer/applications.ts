import { z } from 'zod'
import { blankable, line } from '../base/fields.ts'
import type { JsonObject } from '../base/json.ts'
import { Webhook } from './webhooks.ts'

const Json = z.record(z.string(), z.unknown())
const ClaimName = line(100)

const Condition = z
  .strictObject({
    claim: ClaimName,
    /** Only what a trusted issuer says of the applicant counts. */
    vouched: z.boolean().default(false),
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
    conditions: z.array(Condition).max(20).default([]),
    /** The rule approves while the manifest has fewer approvals than this. */
    quota: z.number().int().min(1).optional(),
    otherwise: z.enum(['hand', 'reject']).default('hand'),
  }),
  z.object({ by: z.literal('webhook'), webhook: Webhook }),
])
export type Review = z.infer<typeof Review>

const Yield = z.discriminatedUnion('type', [
  z.object({ type: z.literal('pass'), eventId: z.string().max(100), tier: blankable(line(100)) }),
  z.object({
    type: z.literal('credential'),
    configurationId: z.string().max(200),
    /** The applicant's claims that go into the credential. No others do. */
    copy: z.array(ClaimName).max(100).default([]),
  }),
])
export type Yield = z.infer<typeof Yield>

const Settings = z.object({
  name: line(200),
  description: blankable(z.string().trim().max(2000)),
  issuerName: blankable(line(200)),
  output_descriptors: z.array(Json).max(1, 'must be one, since an approval yields one credential').optional(),
  presentation_definition: Json.optional(),
  /** Of what the applicant states. */
  schema: Json.optional(),
  review: Review.default({ by: 'hand' }),
  yields: Yield,
  open: z.boolean().default(true),
  maxWaiting: z.number().int().min(1).max(5000).default(500),
  maxApplications: z.number().int().min(1).max(20_000).default(2000),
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

export interface Manifest extends ManifestSettings {
  id: string
  presentation_definition: JsonObject
}

export const APPLICATION_STATES = ['waiting', 'approved', 'rejected'] as const
export type ApplicationState = (typeof APPLICATION_STATES)[number]

export interface ManifestView extends Manifest {
  url: string
  walletUrl: string
  counts: Record<ApplicationState, number>
}

export const APPLY_PATH = '/wallet/apply'

/** What a reviewer or a webhook answers. */
export const Decision = z
  .object({
    approved: z.boolean(),
    reason: blankable(z.string().trim().max(1000)),
    name: blankable(line(200)),
    /** Left out, it is the manifest's. Blank, the pass has none. */
    tier: z.union([z.literal(''), line(100)]).nullish(),
    claims: Json.nullish(),
  })
  .refine(({ approved, reason }) => approved || reason, {
    path: ['reason'],
    message: 'is needed for a rejection',
  })
export type Decision = z.infer<typeof Decision>

/** One credential of an application. Without `vouchedBy`, the applicant made it. */
export interface Evidence {
  descriptorId: string
  claims: JsonObject
  vouchedBy?: { id: string; name: string }
}

export const ApplicationQuery = z.object({
  state: z.enum(APPLICATION_STATES).default('waiting'),
  manifestId: z.string().max(100).optional(),
  limit: z.coerce.number().int().min(1).max(100).default(20),
  offset: z.coerce.number().int().min(0).max(1_000_000).default(0),
})
export type ApplicationQuery = z.infer<typeof ApplicationQuery>

export interface ApplicationView {
  id: string
  manifestId: string
  manifestName?: string
  state: ApplicationState
  receivedAt: string
  evidence: Evidence[]
  /** The titles that the manifest's schema gives to claims. */
  labels: Record<string, string>
  /** What an approval makes, unless it is corrected. Missing for a configured credential. */
  pass?: { eventName?: string; name?: string; tier?: string }
  awaitsWebhook: boolean
  passId?: string
  decidedBy?: 'hand' | 'rule' | 'webhook'
  reason?: string
}

export interface ApplicationPage {
  items: ApplicationView[]
  total: number
}
