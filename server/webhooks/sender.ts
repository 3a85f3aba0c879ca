import type { Webhook } from '../../shared/issuer/webhooks.ts'
import type { JsonObject } from '../base/json.ts'
import type { Outbound, Uploaded } from '../base/outbound.ts'
import { newId } from '../base/random.ts'
import type { Reach } from './reach.ts'
import type { SigningSecrets } from './secrets.ts'

export const MAX_ANSWER_BYTES = 1024 * 1024

/** These frame the request or vouch for it, so a webhook's settings cannot give them. */
const RESERVED =
  /^(host|content-(length|type|encoding)|transfer-encoding|connection|upgrade|expect|te|trailer|accept-encoding|webhook-(id|timestamp|signature|type))$/

export interface Message {
  /** Such as `claims`, `notification` or `presentation`. */
  type: string
  payload: JsonObject
  /** Whom it is about, such as a pass's id. Erasing that subject drops a report that still waits. */
  subject?: string
}

export interface Call {
  id: string
  type: string
  body: string
}

/** Makes one signed POST. */
export type Send = (
  tenant: string,
  webhook: Webhook,
  call: Call,
  limits: { deadlineMs: number; signal?: AbortSignal },
) => Promise<Uploaded>

export const newCallId = (): string => `msg_${newId()}`
export const isSuccess = (status: number): boolean => status >= 200 && status < 300

function ownHeaders({ auth, headers = {} }: Webhook): Record<string, string> {
  const given = Object.entries({ ...headers, ...(auth && { [auth.config.headerName]: auth.config.value }) })
  return Object.fromEntries(
    given
      .map(([name, value]) => [name.toLowerCase(), value] as const)
      .filter(([name]) => !RESERVED.test(name)),
  )
}

export function sender(outbound: Outbound, secrets: SigningSecrets, reach: Reach): Send {
  return async (tenant, webhook, { id, type, body }, limits) =>
    outbound.post(new URL(webhook.url), {
      ...limits,
      body,
      maxBytes: MAX_ANSWER_BYTES,
      check: (url, addresses) => reach.check(tenant, url, addresses),
      headers: {
        accept: 'application/json',
        ...ownHeaders(webhook),
        'content-type': 'application/json',
        'webhook-type': type,
        ...secrets.headersFor(tenant, id, body),
      },
    })
}
