import { z } from 'zod'
import { FieldLabel } from '../../passes/extras.ts'
import { Label } from '../print.ts'

export const MAX_LAYOUT_ITEMS = 250
export const MAX_PRINT_LOGO_BYTES = 60_000

export const LayoutKind = z.enum(['badge', 'ticket'])
export type LayoutKind = z.infer<typeof LayoutKind>

const Face = z.object({ width: z.number().min(20).max(300), height: z.number().min(20).max(300) })
export type Face = z.infer<typeof Face>

/** A ticket alone on its page, and one of several on a sheet. Both fit every paper. */
export const TICKET_FACE: Face = { width: 180, height: 118 }
export const SHEET_FACE: Face = { width: 94, height: 63 }
/** A ticket is in its page's top half, so that folding the page never creases the code. */
export const TICKET_TOP = 15

/** With its margin, a badge's code then has four dots a module at 203 dpi. A ticket's may hold a longer link. */
export const SMALLEST_CODE: Record<LayoutKind, number> = { badge: 27, ticket: 36 }

const Box = z.object({
  x: z.number().min(0).max(300),
  y: z.number().min(0).max(300),
  width: z.number().positive().max(300),
  height: z.number().positive().max(300),
})
/** In millimetres from the top left. */
export type Box = z.infer<typeof Box>

export const Shows = z.enum([
  'name',
  'tier',
  'event',
  'date',
  'place',
  'order',
  'venue',
  'logo',
  'code',
  'title',
  'headline',
  'advice',
  'note',
  'line',
  'field',
])
export type Shows = z.infer<typeof Shows>

export const LayoutItem = Box.extend({
  shows: Shows.describe(
    '`title` is the word "Ticket". `headline` and `advice` tell the guest what to do, and `note` does both.',
  ),
  label: FieldLabel.optional().describe('Which field, with `shows: field`.'),
  size: z.number().positive().max(100).default(5).describe('The largest text size. Long text shrinks.'),
  align: z.enum(['left', 'centre', 'right']).default('left'),
  bold: z.boolean().default(false),
  tone: z.enum(['plain', 'soft', 'inverted']).default('plain'),
  caption: z.boolean().default(false).describe('Says in small print what it is.'),
})
export type LayoutItem = z.infer<typeof LayoutItem>

export const Layout = z.object({
  face: Face.describe('The size that it was made for, in millimetres like all else. It is fitted to others.'),
  items: z
    .array(
      LayoutItem.refine(({ shows, label }) => (shows === 'field') === (label !== undefined), {
        path: ['label'],
        message: 'must be given for a field, and for nothing else',
      }),
    )
    .max(MAX_LAYOUT_ITEMS)
    .refine(
      (items) => items.filter(({ shows }) => shows === 'code').length <= 1,
      'must hold at most one code',
    ),
  without: z
    .array(z.enum(['date', 'place']))
    .max(2)
    .default([])
    .describe('Unless named here, a date or a place that has no item is given one.'),
})
export type Layout = z.infer<typeof Layout>

export const EventLayout = z.object({
  layout: Layout.optional().describe('Missing while the event has the standard one.'),
})
export type EventLayout = z.infer<typeof EventLayout>

export const PreviewOptions = z.object({
  label: Label.optional(),
  long: z.stringbool().default(false).describe('Fills it with long text.'),
  format: z.enum(['pdf', 'pages']).default('pdf'),
})

export const PrintLogo = z.object({
  logoUrl: z.string().max(300).describe('The logo that this is a copy of, as `GET /branding` names it.'),
  jpeg: z.base64().max((MAX_PRINT_LOGO_BYTES / 3) * 4, `must be at most ${MAX_PRINT_LOGO_BYTES} bytes`),
})
export type PrintLogo = z.infer<typeof PrintLogo>

/** What there is to print, beside a name and an event. */
export interface Contents {
  code: boolean
  tier: boolean
  date: boolean
  place: boolean
  /** The labels of the fields that the event shows here. */
  fields: string[]
}

export function item(shows: Shows, box: Box, look: Partial<LayoutItem> = {}): LayoutItem {
  return { shows, size: 5, align: 'left', bold: false, tone: 'plain', caption: false, ...box, ...look }
}
