import { datesText, onClock } from '../../../shared/events/dates.ts'
import { language } from '../../ui/language.svelte.ts'
import { isObject, textAt } from '../json.ts'
import { parseSdJwt } from '../protocol/sd-jwt.ts'

export interface PassDetails {
  dates: string
  place?: string
  fields: [label: string, text: string][]
}

/** Reads a time as UTC without its offset, so that it shows on the event's clock wherever the phone is. */
function asOnClock(time: string | undefined): string | undefined {
  const text = `${onClock(time ?? '')}Z`
  return Number.isNaN(Date.parse(text)) ? undefined : text
}

/** What a pass says beyond its name and tier. Many say nothing more. */
export function passDetails(credential: string): PassDetails {
  const { claims } = parseSdJwt(credential)
  const [startsAt, endsAt] = ['starts_at', 'ends_at'].map((name) => asOnClock(textAt(claims, name)))
  return {
    dates: datesText({ startsAt, endsAt, timeZone: 'UTC' }, language.current),
    place: textAt(claims, 'place'),
    fields: Object.entries(isObject(claims.fields) ? claims.fields : {}).flatMap(([label, text]) =>
      typeof text === 'string' ? [[label, text] as const] : [],
    ),
  }
}
