import { z } from 'zod'
import { blankable, line } from '../base/fields.ts'

export const WATCH_LIMITS = { name: 200, email: 254, note: 1000, entries: 10_000 }

const Name = line(WATCH_LIMITS.name).regex(/[\p{L}\p{N}]/u, 'must hold a letter or a digit')
const Email = z
  .string()
  .trim()
  .max(WATCH_LIMITS.email)
  .pipe(z.email({ pattern: z.regexes.unicodeEmail }))
const Note = z.string().trim().max(WATCH_LIMITS.note).describe('The reason, which only staff see.')
const Until = z.iso
  .datetime({ offset: true, error: 'must be a time such as 2027-03-01T06:00:00+01:00' })
  .describe('From this moment on, the entry stops nobody.')

export const NewWatchEntry = z.object({
  name: Name,
  email: blankable(Email),
  note: blankable(Note),
  until: blankable(Until),
})
export type NewWatchEntry = z.infer<typeof NewWatchEntry>

export const WatchChange = z
  .object({ name: Name, email: Email.nullable(), note: Note.nullable(), until: Until.nullable() })
  .partial()
export type WatchChange = z.infer<typeof WatchChange>

export const WatchEntry = z.object({
  id: z.string(),
  name: z.string(),
  email: z.string().optional(),
  note: z.string().optional(),
  until: z.string().optional(),
  ended: z.boolean(),
  added: z.object({ at: z.string(), by: z.string() }),
})
export type WatchEntry = z.infer<typeof WatchEntry>

export const WatchMatch = WatchEntry.omit({ ended: true }).extend({
  same: z.enum(['name', 'email', 'both']).describe('What the guest shares with the entry.'),
  namesake: z
    .object({ at: z.string(), by: z.string() })
    .optional()
    .describe('Staff found the guest to be someone else, so this entry does not stop them.'),
})
export type WatchMatch = z.infer<typeof WatchMatch>
