import { z } from 'zod'
import { line } from '../base/fields.ts'
import { Password, type Principal, type StaffRole } from './access.ts'

export const NewStaff = z.object({
  name: line(100),
  role: z.enum(['admin', 'desk', 'door']),
  password: Password,
})
export type NewStaff = z.infer<typeof NewStaff>

export const StaffChange = NewStaff.partial()
export type StaffChange = z.infer<typeof StaffChange>

export interface StaffAccount {
  id: string
  name: string
  role: StaffRole
  /** Where and when, for an account whose name another has too. */
  made?: { kiosk: string; at: string }
  /** Removed or demoted at one kiosk while another did the same to the other admins, and so still an admin. */
  kept?: boolean
}

export const PasswordChange = z.object({ oldPassword: z.string().max(200), password: Password })

export const NewPairing = z.object({ name: line(100), role: z.enum(['desk', 'door', 'kiosk']) })
export type NewPairing = z.infer<typeof NewPairing>

export interface Pairing {
  /** The `accountId` that the device's session will have. */
  id: string
  url: string
  /** Seconds. */
  expiresIn: number
}

export interface SignedIn {
  id: string
  accountId: string
  kind: Principal['kind']
  name: string
  role: StaffRole | 'kiosk' | 'client'
  /** The screen of the computer that Gatehouse runs on. */
  ownScreen: boolean
  /** The name of whoever started this kiosk. */
  startedBy?: string
  /** Such as "Safari · iPad". */
  browser?: string
  since: string
  /** At another kiosk, the same as `since`. */
  lastSeen: string
  /** The name of the kiosk that it is signed in at, unless that is this one. */
  kiosk?: string
  /** The session that asked. */
  current: boolean
}
