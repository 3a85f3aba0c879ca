import { z } from 'zod'
import { line, TimeZone } from '../base/fields.ts'
import type { PresentationDefinition } from '../presentation-exchange/definitions.ts'
import type { NotDerived } from '../presentation-exchange/languages.ts'
import type { DcqlQuery } from '../verifier/dcql.ts'
import { AppLink, DraftSettings, VpDialect, VpDraft } from '../verifier/vp-dialects.ts'
import type { ShownCredential } from './login.ts'
import { Rules } from './rules.ts'
import { Direction, type Reason, ScreenId } from './verdict.ts'

const Origin = z
  .string()
  .refine(
    (text) => /^https?:\/\/[^/?#@*\s]+\/?$/i.test(text) && URL.canParse(text),
    'must be an origin such as https://example.org',
  )
  .transform((text) => new URL(text).origin)

const AnyQuery = z.record(z.string(), z.unknown())

export const DoorSettings = z.object({
  name: line(100),
  /** Seconds for which the kiosk shows one QR code. */
  rotateEvery: z.number().int().min(1).max(3600),
  /** Seconds for which a QR code can be answered. */
  challengeLifetime: z.number().int().min(1).max(3600),
  /** What the QR code opens: the web wallet, which also offers wallet apps, or a wallet app directly. */
  link: z.enum(['web', ...AppLink.options]),
  /** The version of OID4VP that the QR code itself is in. */
  dialect: VpDialect,
  /** The drafts that a guest can pick an app of, on the web wallet's page. */
  otherDialects: z.array(VpDraft).max(VpDraft.options.length),
  drafts: DraftSettings,
  rules: Rules,
  /** When the venue's other kiosks cannot be asked whether a pass has been used. */
  whenAlone: z.enum(['decide', 'refuse']),
  /** Null for a door that takes its event's passes. The settings below it are for doors that have one. */
  credentialQuery: z.custom<DcqlQuery>().nullable(),
  /** Where the query was written as Presentation Exchange. It then judges, and `credentialQuery` is derived from it. */
  presentationDefinition: z.custom<PresentationDefinition>().nullable(),
  /** Lets a presentation that proves no holder's key meet the definition. */
  allowBearer: z.boolean(),
  /** Why the query cannot be said in the other language. It follows from the query, and cannot be set. */
  notDerived: z.custom<NotDerived>().nullable(),
  /** Ids of trusted issuers, and `venue`. Empty means all of them. */
  acceptedIssuers: z.array(z.string()).max(100),
  /** The claim that tells one guest from another. Without one, entries are logged but not counted. */
  identifyBy: z
    .array(z.string().max(200).or(z.number().int().min(0)))
    .min(1)
    .max(10)
    .nullable(),
  maxListAgeMinutes: z.number().int().min(1).max(1_000_000),
  /** With a status list that is older than that, or missing. An admit is then flagged. */
  whenStatusUnknown: z.enum(['deny', 'admit']),
  /** The websites that may ask for a login from a browser. */
  allowedOrigins: z.array(Origin).max(50),
})
export type DoorSettings = z.infer<typeof DoorSettings>

export const DoorChange = DoorSettings.omit({ notDerived: true })
  .extend({
    rules: Rules.partial(),
    credentialQuery: AnyQuery.nullable(),
    presentationDefinition: AnyQuery.nullable(),
  })
  .partial()
export type DoorChange = z.infer<typeof DoorChange>

export const NewCredentialDoor = DoorChange.extend({
  name: DoorSettings.shape.name,
  /** For its rules. The kiosk's own unless given. */
  timeZone: TimeZone.optional(),
}).refine((lock) => lock.credentialQuery ?? lock.presentationDefinition, {
  path: ['credentialQuery'],
  message: 'is needed, unless there is a presentationDefinition',
})

export const NewChallenge = z.object({ direction: Direction.default('in'), screen: ScreenId.optional() })
export type NewChallenge = z.infer<typeof NewChallenge>

/** What the door would have said to the latest answer to a trial's challenge. */
export interface Trial {
  result?: { reason: Reason; flag?: Reason; problem?: string; credentials: ShownCredential[] }
}

export interface Door extends DoorSettings {
  id: string
  eventId: string
}

export interface Challenge {
  /** The relay is out of reach, so no phone can answer. */
  cutOff?: true
  id: string
  uri: string
  expiresAt: string
}
