import { z } from 'zod'
import { GOOD_CODES, isProblem, PROBLEMS } from './doctor-codes.ts'

export const DOCTOR_GROUPS = ['clock', 'storage', 'phones', 'doors', 'kiosks', 'keys'] as const
export type DoctorGroup = (typeof DOCTOR_GROUPS)[number]

export const Result = z.enum(['ok', 'warning', 'failed'])
export type Result = z.infer<typeof Result>

export const Finding = z.object({
  code: z.enum([...GOOD_CODES, ...Object.keys(PROBLEMS).filter(isProblem)]),
  name: z.string().optional(),
  detail: z.string().optional(),
  count: z.number().optional(),
  ms: z.number().optional(),
  bytes: z.number().optional(),
  eventId: z.string().optional().describe('The event that the finding is about.'),
})
export type Finding = z.infer<typeof Finding>

export const DoctorLine = Finding.extend({
  group: z.enum(DOCTOR_GROUPS),
  result: Result,
  text: z.string().describe('The finding, in English.'),
  fix: z.string().optional().describe('What to do about it, in English.'),
})
export type DoctorLine = z.infer<typeof DoctorLine>

export const DoctorReport = z.object({
  at: z.iso.datetime(),
  result: Result.describe('The gravest result among the lines.'),
  lines: z.array(DoctorLine),
})
export type DoctorReport = z.infer<typeof DoctorReport>
