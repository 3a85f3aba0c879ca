import { z } from 'zod'
import { MAX_SCAN_LENGTH, Wrapping } from '../codes/wrapping.ts'

export const MAX_WRAPPINGS = 10

export const SavedWrapping = Wrapping.extend({ id: z.string() })
export type SavedWrapping = z.infer<typeof SavedWrapping>

const scanned = z.string().min(1).max(MAX_SCAN_LENGTH)
export const ScannedTicket = z.object({
  code: scanned.describe("The text of one real ticket's code."),
  keys: scanned.optional().describe('What the same keys type on a US layout.'),
})
export type ScannedTicket = z.infer<typeof ScannedTicket>

/** What one ticket shows about a list. */
export const Lesson = z.discriminatedUnion('outcome', [
  z.object({
    outcome: z.literal('found'),
    row: z.number().describe('As a spreadsheet numbers it.'),
    name: z.string(),
    columns: z.array(z.number()).describe('Of the barcode, counted from 0.'),
    wrapping: Wrapping.optional().describe('None if the ticket shows the cell as it is.'),
    guessable: z.boolean(),
  }),
  z.object({
    outcome: z.literal('guessable'),
    columns: z.array(z.number()).describe('What the ticket holds.'),
    secret: z.number().describe('The column whose secret it lacks.'),
  }),
  z.object({ outcome: z.enum(['not_found', 'ambiguous']) }),
])
export type Lesson = z.infer<typeof Lesson>

export const Suggestion = z.object({
  passId: z.string(),
  name: z.string(),
  wrapping: Wrapping,
  isKnown: z.boolean().optional().describe('The doors have learnt to read the code since.'),
})
export type Suggestion = z.infer<typeof Suggestion>
