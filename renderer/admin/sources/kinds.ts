import type { SourceKind } from '../../../shared/sources/sources.ts'
import { m } from '../../ui/paraglide/messages.js'

interface Words {
  name: () => string
  eventHint?: () => string
  tokenHint?: () => string
}

export const KINDS: Record<SourceKind, Words> = {
  pretix: { name: () => 'pretix', tokenHint: m.sources_token_pretix },
  eventbrite: {
    name: () => 'Eventbrite',
    eventHint: m.sources_event_eventbrite,
    tokenHint: m.sources_token_eventbrite,
  },
  'ticket-tailor': {
    name: () => 'Ticket Tailor',
    eventHint: m.sources_event_tailor,
    tokenHint: m.sources_token_tailor,
  },
  url: { name: m.sources_kind_url },
}

export const checkInsHint = (kind: SourceKind): string =>
  kind === 'eventbrite' ? m.sources_check_ins_eventbrite() : m.sources_check_ins_hint()

/** Reads the link of an event's shop at pretix, of one date there, or of its page in the back office. */
export function pretixPlace(
  link: string,
): { url: string; organizer: string; event: string; subevent?: string } | undefined {
  const url = URL.parse(link.includes('://') ? link.trim() : `https://${link.trim()}`)
  const [organizer, event, date = ''] = (url?.pathname ?? '')
    .replace(/^\/control\/event\//, '')
    .split('/')
    .filter(Boolean)
  if (!url || !organizer || !event) return undefined
  return { url: url.origin, organizer, event, subevent: /^\d+$/.exec(date)?.[0] }
}
