import { z } from 'zod'

export const MAX_KEY_FILE_LENGTH = 20_000

const issuerId = z
  .string()
  .trim()
  .regex(/^\d{1,30}$/, 'must be the number that the Google Pay & Wallet Console shows')

export const GoogleAccountUpload = z.object({
  issuerId,
  keyFile: z.string().max(MAX_KEY_FILE_LENGTH).describe("The text of the service account's JSON key file."),
})
export type GoogleAccountUpload = z.infer<typeof GoogleAccountUpload>

export const GoogleWalletSetup = z.object({
  account: z.object({ issuerId: z.string(), email: z.string() }).optional(),
})
export type GoogleWalletSetup = z.infer<typeof GoogleWalletSetup>
