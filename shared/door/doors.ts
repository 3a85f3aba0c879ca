import { z } from 'zod'
import { line, TimeZone } from '../base/fields.ts'
import type { PresentationDefinition } from '../presentation-exchange/definitions.ts'
import type { NotDerived } from '../presentation-exchange/languages.ts'
import { DcqlQuery } from '../verifier/dcql.ts'
import { AppLink, DraftSettings, VpDialect, VpDraft } from '../verifier/vp-dialects.ts'
import { ShownCredential } from './login.ts'
import { Rules } from './rules.ts'
import { Steps } from './steps.ts'
import { Direction, mark, Reason, ScreenId, Verdict } from './verdict.ts'

const Origin = z
  .string()
  .refine((text) => /^https?:\/\/[^/?#@*\s]+\/?$/i.test(text) && URL.canParse(text), {
    error: 'must be an origin such as https://example.org',
    abort: true,
  })
  .overwrite((text) => new URL(text).origin)

const AnyQuery = z.record(z.string(), z.unknown())

export const DoorSettings = z.object({
  name: line(100),
  rotateEvery: z
    .number()
    .int()
    .min(1)
    .max(3600)
    .describe('Seconds for which a kiosk screen shows one QR code.'),
  challengeLifetime: z
    .number()
    .int()
    .min(1)
    .max(3600)
    .describe('Seconds for which a QR code can be answered.'),
  link: z
    .enum(['web', ...AppLink.options])
    .describe(
      'What the QR code opens: the web wallet, which also offers wallet apps, or a wallet app directly.',
    ),
  dialect: VpDialect.describe('The version of OID4VP that the QR code itself is in.'),
  otherDialects: z
    .array(VpDraft)
    .max(VpDraft.options.length)
    .describe("The web wallet's page lets a guest pick an app that speaks one of these drafts."),
  drafts: DraftSettings,
  rules: Rules,
  steps: Steps.describe(
    'What the door asks before it admits. A guest who would be refused is asked nothing.',
  ),
  minimumAge: z
    .number()
    .int()
    .min(1)
    .max(120)
    .nullable()
    .describe(
      "In years, on the event's clock. If a guest's age cannot be told, staff or an ID in a wallet answer the step `age`. A door that is made with this in place of a query asks for an ID alone, and its `credentialQuery` is derived.",
    ),
  birthDateField: line(100).nullable().describe("The label of the field that holds a guest's date of birth."),
  whenAlone: z
    .enum(['decide', 'refuse'])
    .describe(
      "What the door does when the venue's other computers cannot be asked whether a pass has been used.",
    ),
  credentialQuery: DcqlQuery.nullable().describe(
    "Null for a door that takes its event's passes. Otherwise the DCQL query that a credential must meet.",
  ),
  presentationDefinition: z
    .custom<PresentationDefinition>()
    .nullable()
    .describe(
      'The query, if it was written as Presentation Exchange. It then judges every answer, and `credentialQuery` is derived from it.',
    ),
  allowBearer: z.boolean().describe("Lets a presentation that proves no holder's key meet the definition."),
  notDerived: z
    .custom<NotDerived>()
    .nullable()
    .describe(
      'Why the query cannot be said in the other language: `{language, reason, at, shutsOut}`. A definition with no DCQL form has a `credentialQuery` with no credentials. This cannot be set.',
    ),
  acceptedIssuers: z
    .array(z.string())
    .max(100)
    .describe(
      'Ids of trusted issuers, and `venue`. Empty means all of them, but for IDs not `venue`. At a door for passes, these are the issuers of IDs.',
    ),
  identifyBy: z
    .array(z.string().max(200).or(z.number().int().min(0)))
    .min(1)
    .max(10)
    .nullable()
    .describe(
      'The path of the claim that tells one guest from another. Without one, entries are logged but not counted.',
    ),
  maxListAgeMinutes: z.number().int().min(1).max(1_000_000).describe('How old a kept status list may be.'),
  whenStatusUnknown: z
    .enum(['deny', 'admit'])
    .describe(
      'What the door does if a status list is missing or older than `maxListAgeMinutes`. An admit is flagged.',
    ),
  allowedOrigins: z.array(Origin).max(50).describe('The websites that may ask for a login from a browser.'),
})
export type DoorSettings = z.infer<typeof DoorSettings>

export const DoorChange = DoorSettings.omit({ notDerived: true })
  .extend({
    rules: Rules.partial(),
    credentialQuery: AnyQuery.nullable(),
    presentationDefinition: (AnyQuery as z.ZodType<z.output<typeof AnyQuery>, object>).nullable(),
  })
  .partial()
export type DoorChange = z.infer<typeof DoorChange>

export const NewCredentialDoor = DoorChange.extend({
  name: DoorSettings.shape.name,
  timeZone: TimeZone.optional().describe("For the door's rules. The default is the computer's own."),
}).refine((door) => door.credentialQuery ?? door.presentationDefinition ?? door.minimumAge, {
  path: ['credentialQuery'],
  message: 'is needed, unless there is a presentationDefinition or a minimumAge',
})

export const NewChallenge = z.object({ direction: Direction.default('in'), screen: ScreenId.optional() })
export type NewChallenge = z.infer<typeof NewChallenge>

export const Trial = z.object({
  result: z
    .object({
      reason: Reason,
      flag: Reason.optional(),
      problem: z.string().optional(),
      credentials: z.array(ShownCredential),
    })
    .optional()
    .describe('What the door would have said to the latest answer.'),
})
export type Trial = z.infer<typeof Trial>

export const Door = DoorSettings.extend({
  id: z.string(),
  eventId: z.string(),
  lineage: z
    .string()
    .optional()
    .describe("On a copied event's door: the id of the door that its line of copies began with."),
})
export type Door = z.infer<typeof Door>

export const Challenge = z.object({
  id: z.string(),
  uri: z.string().describe('The text of the QR code.'),
  expiresAt: z.string(),
  cutOff: mark('The relay is out of reach, so no phone can answer.'),
})
export type Challenge = z.infer<typeof Challenge>

export const IdRequest = z.object({
  challenge: Challenge.optional().describe('The QR code to show, until there is a verdict.'),
  refused: Reason.optional().describe('Why the latest ID settled nothing. The step is still open.'),
  verdict: Verdict.optional().describe('What the door said once an ID told the age.'),
})
export type IdRequest = z.infer<typeof IdRequest>
