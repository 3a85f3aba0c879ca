import { z } from 'zod'
import { LANGUAGES } from '../base/languages.ts'

export const MAX_LOGO_BYTES = 512 * 1024

export const Look = z.object({
  colour: z
    .string()
    .regex(/^#[\da-f]{6}$/i, 'must be a colour such as #2f3fbf')
    .toLowerCase()
    .nullable()
    .describe("Null for Gatehouse's own colours."),
  logoTile: z.boolean().describe('Whether the logo stands on a white tile, which a dark logo needs.'),
})
export type Look = z.infer<typeof Look>

export const Branding = Look.extend({
  venueName: z.string(),
  language: z.enum(LANGUAGES),
  logoUrl: z.string().nullable(),
})
export type Branding = z.infer<typeof Branding>
