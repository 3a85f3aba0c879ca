import { z } from 'zod'
import { MailAddress } from '../tickets/mail.ts'

export const MEMBERS_PAGE = 25

const Claims = z.record(z.string(), z.unknown())

export const CardDesign = z.object({
  id: z.string().describe("The credential configuration's id"),
  name: z.string(),
  members: z.number(),
  claims: Claims.optional().describe('Its claims with their sample values. A deleted design has none.'),
})
export type CardDesign = z.infer<typeof CardDesign>

export const CARD_STATES = ['valid', 'suspended', 'revoked', 'expired'] as const

export const Card = z.object({
  session: z.string(),
  designId: z.string(),
  memberId: z.string(),
  state: z.enum(CARD_STATES),
  issuedAt: z
    .string()
    .optional()
    .describe('Not known for a card that outlived its session in an older version'),
  expiresAt: z.string().optional(),
  canRevoke: z.boolean().describe('It was issued on a status list'),
  canSuspend: z.boolean(),
})
export type Card = z.infer<typeof Card>

export const Member = z.object({
  id: z.string(),
  designId: z.string(),
  name: z.string(),
  number: z.string().optional(),
  email: z.string().optional(),
  state: z.enum([...CARD_STATES, 'waiting']).describe('`valid` while any card of theirs gets in'),
  isInvited: z.boolean().describe('A new card is ready and has not been collected'),
})
export type Member = z.infer<typeof Member>

export const MemberDetails = Member.extend({
  claims: Claims,
  cards: z.array(Card).describe('The latest 50, newest first'),
  link: z.object({ walletUrl: z.string(), offerUrl: z.string() }).optional(),
  mail: z.object({ state: z.enum(['waiting', 'sent', 'failed']), problem: z.string().optional() }).optional(),
})
export type MemberDetails = z.infer<typeof MemberDetails>

export const MemberInput = z.object({
  claims: Claims,
  email: MailAddress.optional().describe('Where links are mailed. It is not put on the card.'),
})
export type MemberInput = z.infer<typeof MemberInput>

/** The column numbers, from 1, whose cells are joined, or the design's own value for everyone. */
const Source = z.array(z.number().int().min(1)).max(4).or(z.literal('sample'))

export const MemberMapping = z.object({
  claims: z.record(z.string(), Source).describe('By claim, with ` › ` between the names of a nested one'),
  email: z.number().int().min(1).optional(),
  matchBy: z
    .string()
    .optional()
    .describe('The claim that tells members apart. Without it, name and address do.'),
})
export type MemberMapping = z.infer<typeof MemberMapping>

export const SKIP_REASONS = [
  'empty',
  'no_key',
  'no_name',
  'twice',
  'rounded',
  'wrong_kind',
  'erased',
] as const

export const MemberImport = z.object({
  columns: z.array(z.string()),
  sheet: z.string().optional(),
  sheets: z.array(z.string()).optional(),
  mapping: MemberMapping,
  counts: z.object({ new: z.number(), updated: z.number(), unchanged: z.number(), skipped: z.number() }),
  sample: z.array(z.object({ claims: Claims, email: z.string().optional() })).describe('The first members'),
  skipped: z.array(z.object({ row: z.number(), reason: z.enum(SKIP_REASONS) })).describe('The first 100'),
})
export type MemberImport = z.infer<typeof MemberImport>
