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

/** Also takes the URL alone, `auhth` for `auth`, and an `auth` of the type `none`. */
export const Webhook = z.preprocess(respell, Settings)

/** The header's value may be left out, to keep the stored one. */
export const VerdictWebhookChange = z.preprocess(
  respell,
  Settings.extend({ auth: Auth.extend({ config: Auth.shape.config.partial({ value: true }) }).optional() }),
)
export type VerdictWebhookChange = z.infer<typeof VerdictWebhookChange>

/** Header values are never read back. */
export interface VerdictWebhookView {
  webhook: { url: string; authHeader?: string; headerNames: string[] } | null
}

export interface SigningSecret {
  secret: string
  /** Until when the secret before it signs too. */
  previousUntil?: string
}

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

export interface Delivery {
  /** What the receiver gets as `webhook-id`. */
  id: string
  type: string
  host: string
  state: DeliveryState
  attempts: number
  /** The HTTP status of the last attempt, if it was answered. */
  lastStatus?: number
  /** Why it has not been delivered, as a code. */
  reason?: string
  createdAt: string
  changedAt: string
  nextAttemptAt?: string
  canRetry: boolean
}
