import type { AccessParts } from '../access/index.ts'
import type { EventParts } from '../events/index.ts'
import type { Basics, FeatureWith } from '../feature/feature.ts'
import type { FleetParts } from '../fleet/index.ts'
import type { PassParts } from '../passes/index.ts'
import { EventLists } from './event-lists.ts'
import { Links } from './links.ts'
import { GIFT_KIND, ListRecords, Lists } from './lists.ts'
import { Members } from './members.ts'
import { ownerRoutes } from './owner-routes.ts'
import { type Gift, OwnersLists } from './owners-lists.ts'
import { Places } from './places.ts'
import { listRoutes } from './routes.ts'

export interface ListParts {
  lists: Lists
  listPlaces: Places
}

type Needs = Basics & AccessParts & FleetParts & EventParts & PassParts

/** Named sets of an event's guests, each with a quota, a cut-off and an owner if the venue likes. */
export function openLists(needs: Needs): FeatureWith<ListParts> {
  const [lists, links, members] = [new Lists(needs), new Links(needs), new Members(needs.store)]
  const gifts = new ListRecords<Gift>(needs, GIFT_KIND, 'whole')
  const listPlaces = new Places(lists, members)
  const below = { ...needs, lists, links, members, gifts }
  const eventLists = new EventLists(below)
  const all = { ...below, eventLists, ownersLists: new OwnersLists({ ...below, eventLists }) }

  needs.passExtras.listsJoining.listen(({ tenant, eventId, lists: names }) => {
    for (const name of names) listPlaces.take({ tenant, eventId, name })
  })
  needs.eventCopying.listen((copy) => eventLists.copy(copy))
  needs.eventDeleting.listen(({ tenant, event }) => {
    for (const records of [lists.terms, links.records, gifts])
      for (const { id } of records.ofEvent(tenant, event.id)) records.remove(tenant, id)
  })

  return {
    parts: { lists, listPlaces },
    routes: (scope) => listRoutes(scope, all),
    guestRoutes: (scope) => ownerRoutes(scope, all),
  }
}
