import { z } from 'zod'
import { line } from '../base/fields.ts'
import { Password, Principal } from './access.ts'

export const NewStaff = z.object({
  name: line(100),
  role: z.enum(['admin', 'desk', 'door']),
  password: Password,
})
export type NewStaff = z.infer<typeof NewStaff>

export const StaffChange = NewStaff.partial()
export type StaffChange = z.infer<typeof StaffChange>

export const StaffAccount = z.object({
  id: z.string(),
  name: z.string(),
  role: NewStaff.shape.role,
  made: z
    .object({ kiosk: z.string(), at: z.string() })
    .optional()
    .describe('Where and when it was made, if another account has the same name.'),
  kept: z
    .boolean()
    .optional()
    .describe(
      'It stays an admin, because kiosks out of contact removed or demoted every admin between them.',
    ),
})
export type StaffAccount = z.infer<typeof StaffAccount>

export const PasswordChange = z.object({ oldPassword: z.string().max(200), password: Password })

export const NewPairing = z.object({
  name: line(100),
  role: z.enum(['desk', 'door', 'kiosk']),
  lockId: z
    .string()
    .min(1)
    .max(100)
    .optional()
    .describe(
      "The door that the link opens, and follows from night to night. Default: tonight's first door.",
    ),
})
export type NewPairing = z.infer<typeof NewPairing>

export const Pairing = z.object({
  id: z.string().describe("The `accountId` that the device's session will have."),
  url: z.string(),
  expiresIn: z.number().describe('In seconds.'),
})
export type Pairing = z.infer<typeof Pairing>

export const SignedIn = z.object({
  id: z.string(),
  accountId: z.string(),
  kind: Principal.shape.kind,
  name: z.string(),
  role: z.enum([...NewStaff.shape.role.options, 'kiosk', 'client']),
  ownScreen: z.boolean().describe('It is the screen of the computer that Gatehouse runs on.'),
  startedBy: z.string().optional().describe('The name of whoever started this kiosk screen.'),
  browser: z.string().optional().describe('Such as "Safari · iPad".'),
  since: z.string(),
  lastSeen: z.string().describe('For a session at another computer, the same as `since`.'),
  kiosk: z
    .string()
    .optional()
    .describe('The name of the computer that it is signed in at, unless that is this one.'),
  current: z.boolean().describe('It is the session that asked.'),
})
export type SignedIn = z.infer<typeof SignedIn>
