import { createPrivateKey } from 'node:crypto'
import { SignJWT } from 'jose'
import { sha256 } from '../../base/digest.ts'
import { translator } from '../catalogue.ts'
import type { PassContents } from '../wallet/contents.ts'
import type { Account } from './account.ts'

/** Google warns that browsers may cut a longer one short. */
export const MAX_JWT_LENGTH = 1800
const SAVE_URL = 'https://pay.google.com/gp/v/save/'
/** Google shows no more on one object. */
const MAX_MODULES = 10
const SHORTEST_TEXT = 4
const graphemes = new Intl.Segmenter('und', { granularity: 'grapheme' })

interface Module {
  header: string
  body: string
}

function shortened(text: string, most: number): string {
  if (text.length <= most) return text
  const cut = graphemes.segment(text).containing(most - 1)?.index
  return `${text.slice(0, cut).trimEnd()}…`
}

/** The most needed first. Google's `venue` wants a name and an address, so the place is a module too. */
function modulesOf({ language, tier, place, fields = [] }: PassContents): Module[] {
  const t = translator(language)
  const all = [[t('letter_tier'), tier], [t('letter_place'), place], ...fields] as const
  return all.flatMap(([header, body]) => (body ? [{ header, body }] : [])).slice(0, MAX_MODULES)
}

function payloadOf(pass: PassContents, issuerId: string, modules: Module[], longest: number): object {
  // A link only creates what Google does not have yet. So whatever changes, such as a reissued code, gets a new id.
  const idOf = (...parts: unknown[]): string => `${issuerId}.${sha256(JSON.stringify(parts)).slice(0, 14)}`
  const ticketClass = {
    issuerName: shortened(pass.venue || pass.event, longest),
    reviewStatus: 'UNDER_REVIEW',
    eventName: { defaultValue: { language: pass.language, value: shortened(pass.event, longest) } },
    dateTime: pass.startsAt && { start: pass.startsAt, end: pass.endsAt },
  }
  const classId = idOf(pass.eventId, ticketClass)
  const ticket = {
    classId,
    state: 'ACTIVE',
    barcode: { type: 'QR_CODE', value: pass.code },
    ticketHolderName: shortened(pass.name, longest),
    textModulesData: modules.length
      ? modules.map(({ header, body }) => ({
          header: shortened(header, longest),
          body: shortened(body, longest),
        }))
      : undefined,
  }
  return {
    eventTicketClasses: [{ id: classId, ...ticketClass }],
    eventTicketObjects: [{ id: idOf(pass.id, ticket), ...ticket }],
  }
}

/** Each is shorter than the one before: long texts are cut, then modules go from the end, then names are cut further. */
function* payloadsOf(pass: PassContents, issuerId: string): Generator<object> {
  const modules = modulesOf(pass)
  yield payloadOf(pass, issuerId, modules, Infinity)
  for (let count = modules.length; count >= 0; count--)
    yield payloadOf(pass, issuerId, modules.slice(0, count), 60)
  for (let longest = 44; longest >= SHORTEST_TEXT; longest -= 8) yield payloadOf(pass, issuerId, [], longest)
}

/** The link holds the event's class and the guest's object, so nothing is sent to Google until the guest opens it. */
export async function saveLink(pass: PassContents, account: Account, now: number): Promise<string> {
  const key = createPrivateKey(account.key)
  let jwt = ''
  for (const payload of payloadsOf(pass, account.issuerId)) {
    // Only Google's button for web pages reads `origins`.
    jwt = await new SignJWT({ typ: 'savetowallet', origins: [], payload })
      .setProtectedHeader({ alg: 'RS256', typ: 'JWT' })
      .setIssuer(account.email)
      .setAudience('google')
      .setIssuedAt(new Date(now))
      .sign(key)
    if (jwt.length <= MAX_JWT_LENGTH) break
  }
  return SAVE_URL + jwt
}
