import { z } from 'zod'
import { line } from '../base/fields.ts'

/** In millimetres, as the page is read. */
export interface PageSize {
  width: number
  height: number
  /** The printer takes this label narrow edge first. */
  sideways?: boolean
}

export const Paper = z.enum(['a4', 'letter'])
export type Paper = z.infer<typeof Paper>

export const PAPERS: Record<Paper, PageSize> = {
  a4: { width: 210, height: 297 },
  letter: { width: 215.9, height: 279.4 },
}

export const Label = z.enum(['62x29', '62x100', '89x36', '101x54', '4x3in', '4x6in', 'a6', 'cr80'])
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
  onAdmission: z.enum(['off', 'first', 'always']),
  /** The system's name for the badge printer. Empty means its default printer. */
  printer: z.string().max(200),
})
export type PrintSettings = z.infer<typeof PrintSettings>

/** A whole number of sheets. */
export const PASSES_PER_FILE = 240

export const SheetChoice = z.object({
  tier: line(100).optional(),
  passes: z
    .string()
    .transform((ids) => ids.split(','))
    .pipe(z.array(z.string()).max(PASSES_PER_FILE, `must name at most ${PASSES_PER_FILE} passes`))
    .optional(),
})
export type SheetChoice = z.infer<typeof SheetChoice>

/** How many passes of an event can be printed. `issued` adds the revoked and erased ones, which keep their place in a part. */
export interface PrintableCounts {
  total: number
  issued: number
  tiers: { tier: string; count: number; issued: number }[]
}

/** `pdf` is a download; `pages` is `PrintPages`, which a browser or the shell can print at its exact size. */
export const PrintFormat = z.enum(['pdf', 'pages'])
export type PrintFormat = z.infer<typeof PrintFormat>

export interface PrintPages {
  size: PageSize
  /** One SVG document for each page. */
  pages: string[]
}

export interface LabelJob extends PrintPages {
  printer: string
}

/** What a screen reports of a badge that did not print. */
export const PrintFailure = z.object({ passId: z.string().max(100), cause: z.string().max(300) })
export type PrintFailure = z.infer<typeof PrintFailure>

export interface FailedBadge extends PrintFailure {
  name: string
  at: string
}
