import type { Language } from '../../shared/base/languages.ts'
import { datesText } from '../../shared/events/dates.ts'
import type { FieldPlace, VenueEvent } from '../../shared/events/events.ts'
import { fieldsAt } from '../../shared/passes/fields.ts'
import type { Pass } from '../../shared/passes/passes.ts'

/** What a ticket says in any form: on paper, in a mail or in a phone's wallet. */
export interface Facts {
  venue: string
  event: string
  date?: string
  place?: string
  name: string
  tier?: string
  order?: string
  fields?: [label: string, text: string][]
}

export function factsOf(
  { name: venue, language }: { name: string; language: Language },
  event: VenueEvent,
  pass: Pick<Pass, 'name' | 'tier' | 'order' | 'fields' | 'barcode'>,
  place: FieldPlace,
): Facts {
  return {
    venue,
    event: event.name,
    date: datesText(event, language) || undefined,
    place: event.place,
    name: pass.name,
    tier: pass.tier,
    order: pass.order,
    fields: Object.entries(fieldsAt(event, pass, place)),
  }
}
