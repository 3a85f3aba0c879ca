import { z } from 'zod'

const HeaderName = z.string().regex(/^[\w!#$%&'*+.^`|~-]{1,100}$/, 'must be the name of a header')
const HeaderValue = z.string().regex(/^[\x20-\x7e]{0,4000}$/, 'must be printable ASCII on one line')

const Url = z
  .string()
  .max(2000)
  .refine((text) => /^https?:$/.test(URL.parse(text)?.protocol ?? ''), 'must be an http or https URL')

const MAX_HEADERS = 30

const Auth = z.object({
  type: z.literal('apiKey'),
  config: z.object({ headerName: HeaderName, value: HeaderValue }),
})

const Settings = z.object({
  url: Url,
  auth: Auth.optional(),
  headers: z
    .record(HeaderName, HeaderValue)
    .refine((headers) => Object.keys(headers).length <= MAX_HEADERS, `must be at most ${MAX_HEADERS} headers`)
    .optional(),
})
export type Webhook = z.infer<typeof Settings>

function respell(given: unknown): unknown {
  if (typeof given === 'string') return { url: given }
  if (typeof given !== 'object' || given === null || Array.isArray(given)) return given
  const { auhth, auth = auhth, headers, ...rest } = given as Record<string, unknown>
  const hasAuth = auth !== undefined && auth !== null && (auth as { type?: unknown }).type !== 'none'
  return { ...rest, ...(hasAuth && { auth }), ...(headers !== undefined && headers !== null && { headers }) }
}

export const Webhook = z
  .preprocess(respell, Settings)
  .describe(
    'A webhook. Its URL alone is taken too, as are `auhth` for `auth` and an `auth` of the type `none`. ' +
      'Headers that frame or sign the call, such as `host`, are dropped.',
  )

/** The header's value may be left out, to keep the stored one. */
export const VerdictWebhookChange = z.preprocess(
  respell,
  Settings.extend({ auth: Auth.extend({ config: Auth.shape.config.partial({ value: true }) }).optional() }),
)
export type VerdictWebhookChange = z.infer<typeof VerdictWebhookChange>

export const VerdictWebhookView = z.object({
  webhook: z
    .object({ url: z.string(), authHeader: z.string().optional(), headerNames: z.array(z.string()) })
    .nullable(),
})
export type VerdictWebhookView = z.infer<typeof VerdictWebhookView>

export const SigningSecret = z.object({
  secret: z.string(),
  previousUntil: z.iso.datetime().optional().describe('Until when the previous secret signs too.'),
})
export type SigningSecret = z.infer<typeof SigningSecret>

export const PrivateHosts = z.object({
  hosts: z
    .array(
      z
        .string()
        .trim()
        .toLowerCase()
        .max(260)
        .regex(/^([\w.-]+|\[[\da-f:.]+\])(:\d{1,5})?$/, 'must be a host, with or without a port'),
    )
    .max(100),
})
export type PrivateHosts = z.infer<typeof PrivateHosts>

export const DELIVERY_STATES = ['waiting', 'sent', 'failed'] as const
export type DeliveryState = (typeof DELIVERY_STATES)[number]

export const DeliveryQuery = z.object({
  state: z.enum(DELIVERY_STATES).optional(),
  limit: z.coerce.number().int().min(1).max(500).default(50),
})
export type DeliveryQuery = z.infer<typeof DeliveryQuery>

export const Delivery = z.object({
  id: z.string().describe('The receiver gets it as `webhook-id`.'),
  type: z.string(),
  host: z.string(),
  state: z.enum(DELIVERY_STATES),
  attempts: z.int(),
  lastStatus: z.int().optional().describe('The HTTP status of the last attempt, if it was answered.'),
  reason: z.string().optional().describe('Why it has not been delivered, as a code.'),
  createdAt: z.iso.datetime(),
  changedAt: z.iso.datetime(),
  nextAttemptAt: z.iso.datetime().optional(),
  canRetry: z.boolean(),
})
export type Delivery = z.infer<typeof Delivery>
