import { z } from 'zod'
import { line } from '../base/fields.ts'

const PageSize = z.object({
  width: z.number().describe('In millimetres, as the page is read.'),
  height: z.number(),
  sideways: z.boolean().optional().describe('The printer takes this label narrow edge first.'),
})
export type PageSize = z.infer<typeof PageSize>

export const Paper = z.enum(['a4', 'letter'])
export type Paper = z.infer<typeof Paper>

export const PAPERS: Record<Paper, PageSize> = {
  a4: { width: 210, height: 297 },
  letter: { width: 215.9, height: 279.4 },
}

export const Label = z
  .enum(['62x29', '62x100', '89x36', '101x54', '4x3in', '4x6in', 'a6', 'cr80'])
  .describe('Millimetres, unless it ends in `in`. `cr80` is the size of a bank card.')
export type Label = z.infer<typeof Label>

export const LABELS: Record<Label, PageSize> = {
  '62x29': { width: 62, height: 29 },
  '62x100': { width: 100, height: 62, sideways: true },
  '89x36': { width: 89, height: 36, sideways: true },
  '101x54': { width: 101, height: 54, sideways: true },
  '4x3in': { width: 101.6, height: 76.2 },
  '4x6in': { width: 101.6, height: 152.4 },
  a6: { width: 105, height: 148 },
  cr80: { width: 85.6, height: 54, sideways: true },
}

export const PrintSettings = z.object({
  paper: Paper,
  label: Label,
  onAdmission: z
    .enum(['off', 'first', 'always'])
    .describe("Prints a badge at a guest's first entry, or at each."),
  printer: z
    .string()
    .max(200)
    .describe("The system's name for the badge printer. Empty means its default printer."),
})
export type PrintSettings = z.infer<typeof PrintSettings>

/** This many passes fill a whole number of sheets. */
export const PASSES_PER_FILE = 240

const PrintFormat = z.enum(['pdf', 'pages'])
export type PrintFormat = z.infer<typeof PrintFormat>

export const PrintOptions = z.object({
  paper: Paper.optional(),
  label: Label.optional(),
  format: PrintFormat.default('pdf').describe(
    '`pages` is a JSON file, `{size, pages}`, with one SVG document for each page.',
  ),
})
export type PrintOptions = z.infer<typeof PrintOptions>

export const SheetOptions = PrintOptions.extend({
  tier: line(100).optional(),
  passes: z
    .string()
    .transform((ids) => ids.split(','))
    .pipe(z.array(z.string()).max(PASSES_PER_FILE, `must name at most ${PASSES_PER_FILE} passes`))
    .optional()
    .describe('Ids, with commas between them.'),
  part: z.coerce.number().int().min(1).default(1),
})
export type SheetOptions = z.infer<typeof SheetOptions>

const issued = z.number().describe('Also counts revoked and erased passes, which keep their place in a part.')
export const PrintableCounts = z.object({
  total: z.number(),
  issued,
  tiers: z.array(z.object({ tier: z.string(), count: z.number(), issued })),
})
export type PrintableCounts = z.infer<typeof PrintableCounts>

/** A browser or the shell can print these at their exact size. */
const PrintPages = z.object({
  size: PageSize,
  pages: z.array(z.string()).describe('One SVG document for each page.'),
})
export type PrintPages = z.infer<typeof PrintPages>

export const LabelJob = PrintPages.extend({ printer: z.string() })
export type LabelJob = z.infer<typeof LabelJob>

/** What a screen reports of a badge that did not print. */
export const PrintFailure = z.object({ passId: z.string().max(100), cause: z.string().max(300) })
export type PrintFailure = z.infer<typeof PrintFailure>

export const FailedBadge = PrintFailure.extend({ name: z.string(), at: z.string() })
export type FailedBadge = z.infer<typeof FailedBadge>
