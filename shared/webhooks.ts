import { z } from 'zod'

const HeaderName = z.string().regex(/^[\w!#$%&'*+.^`|~-]{1,100}$/, 'must be the name of a header')
const HeaderValue = z.string().regex(/^[\x20-\x7e]{0,4000}$/, 'must be printable ASCII on one line')

const Url = z
  .string()
  .max(2000)
  .refine((text) => /^https?:$/.test(URL.parse(text)?.protocol ?? ''), 'must be an http or https URL')

const Settings = z.object({
  url: Url,
  auth: z
    .object({ type: z.literal('apiKey'), config: z.object({ headerName: HeaderName, value: HeaderValue }) })
    .optional(),
  headers: z.record(HeaderName, HeaderValue).optional(),
})
export type Webhook = z.infer<typeof Settings>

/** Also takes the URL alone. */
export const Webhook = z.preprocess((given) => (typeof given === 'string' ? { url: given } : given), Settings)
