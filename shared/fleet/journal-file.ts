import { z } from 'zod'

export const MAX_JOURNAL_FILE_BYTES = 2 ** 30

export const KioskChanges = z.object({ kiosk: z.string(), name: z.string(), changes: z.number() })
export type KioskChanges = z.infer<typeof KioskChanges>

export const JournalImport = z.object({
  maker: KioskChanges.omit({ changes: true }),
  madeAt: z.string().describe("By its maker's clock."),
  merged: z.array(KioskChanges).describe('What was new here, by the computer at which it happened.'),
  missing: z
    .array(KioskChanges)
    .describe('What its maker has and this computer still lacks, since the file starts after a gap.'),
})
export type JournalImport = z.infer<typeof JournalImport>

export const MAX_JOIN_REQUEST_BYTES = 200_000

export const JoinRequest = z.object({
  request: z.string().describe('The text of the file for the USB stick.'),
  code: z.string().describe('A person carries it to the other computer.'),
})
export type JoinRequest = z.infer<typeof JoinRequest>
