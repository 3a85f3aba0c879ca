import { z } from 'zod'
import { line } from './fields.ts'
import { Rules } from './rules.ts'

export const LockSettings = z.object({
  name: line(100),
  /** Seconds for which the kiosk shows one QR code. */
  rotateEvery: z.number().int().min(1).max(3600),
  /** Seconds for which a QR code can be answered. */
  challengeLifetime: z.number().int().min(1).max(3600),
  /** What the QR code opens: the web wallet, which also offers wallet apps, or a wallet app directly. */
  link: z.enum(['web', 'openid4vp', 'haip']),
  rules: Rules,
})
export type LockSettings = z.infer<typeof LockSettings>

export const LockChange = LockSettings.extend({ rules: Rules.partial() }).partial()
export type LockChange = z.infer<typeof LockChange>

export interface Lock extends LockSettings {
  id: string
  eventId: string
}

export interface Challenge {
  id: string
  uri: string
  expiresAt: string
}
