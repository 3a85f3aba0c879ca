import type { AccessParts } from '../access/index.ts'
import type { EventParts } from '../events/index.ts'
import type { Basics, FeatureWith } from '../feature/feature.ts'
import type { IssuerParts } from '../issuer/index.ts'
import type { PassParts } from '../passes/index.ts'
import { Lists } from './lists.ts'

export interface ListParts {
  lists: Lists
}

type Needs = Basics & AccessParts & IssuerParts & EventParts & PassParts

/** Named sets of an event's guests, each with a quota, a cut-off and an owner if the venue likes. */
export function openLists(needs: Needs): FeatureWith<ListParts> {
  return { parts: { lists: new Lists(needs) } }
}
