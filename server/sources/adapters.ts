import type { SettingsOf, SourceKind, SourceSettings } from '../../shared/sources/sources.ts'
import type { Adapter } from './adapter.ts'
import { eventbrite } from './eventbrite/index.ts'
import { pretix } from './pretix/index.ts'
import { ticketTailor } from './ticket-tailor/index.ts'
import { listAtUrl } from './url.ts'

const ADAPTERS: { [Kind in SourceKind]: Adapter<SettingsOf<Kind>> } = {
  url: listAtUrl,
  pretix,
  eventbrite,
  'ticket-tailor': ticketTailor,
}

export function adapterOf({ kind }: SourceSettings): Adapter<SourceSettings> {
  return ADAPTERS[kind]
}

export function nameOf(source: SourceSettings): string {
  return source.name ?? (source.kind === 'url' ? new URL(source.url).hostname : adapterOf(source).name)
}
