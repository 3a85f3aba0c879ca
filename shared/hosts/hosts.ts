import { z } from 'zod'
import { HOUR } from '../base/clock.ts'
import { line } from '../base/fields.ts'
import { FIELD_LIMITS, isSecretLabel } from '../passes/fields.ts'

/** After this, an arrival is no news: nothing is mailed, and no notice shows. */
export const HOST_NEWS_MS = 2 * HOUR

export const HostField = z.object({
  field: line(FIELD_LIMITS.label)
    .refine((label) => !isSecretLabel(label), 'must not be a field that holds a secret')
    .nullable()
    .describe("The label of the field that holds each guest's host, or `null` to tell no hosts."),
})
export type HostField = z.infer<typeof HostField>

export const GuestHost = z.object({
  host: z.string().describe('As the field has it.'),
  state: z
    .enum(['expected', 'mailing', 'showing', 'mailed', 'seen', 'no_mail_server', 'refused', 'missed'])
    .describe(
      'Only `mailed` and `seen` mean that the host was told. `expected`: the guest has not arrived. `showing`: the notice waits on the pages of staff with that name. `refused`: by the mail server.',
    ),
  at: z.string().optional().describe('When the host was told.'),
})
export type GuestHost = z.infer<typeof GuestHost>

export const HostNotice = z.object({
  id: z.string(),
  at: z.string(),
  guest: z.string(),
  event: z.string(),
  door: z.string(),
  timeZone: z.string(),
})
export type HostNotice = z.infer<typeof HostNotice>

const ADDRESS = /[^\s<>()[\],;:"@]+@[^\s<>()[\],;:"@]+\.[\p{L}\p{N}-]+/u

/** A host is a name, an address or both, as in `Ada King <ada@example.org>`. Only the first address counts. */
export function readHost(host: string): { name: string; address?: string } {
  const address = ADDRESS.exec(host)?.[0]
  const name = address ? host.slice(0, host.indexOf(address)).replace(/mailto:$|[<(["]/gi, '') : host
  return { name: name.trim(), address }
}
