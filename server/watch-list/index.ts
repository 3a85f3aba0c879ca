import type { AccessParts } from '../access/index.ts'
import type { Basics, FeatureWith } from '../feature/feature.ts'
import type { PassParts } from '../passes/index.ts'
import { WatchEntries } from './entries.ts'
import { watchListRoutes } from './routes.ts'
import { WatchList } from './watch-list.ts'

export interface WatchListParts {
  watchList: WatchList
}

/** The people whom every door of the venue sends to staff. */
export function openWatchList(needs: Basics & AccessParts & PassParts): FeatureWith<WatchListParts> {
  const below = { ...needs, entries: new WatchEntries(needs) }
  const watchList = new WatchList(below)
  needs.tenants.ending.listen((tenant) => below.entries.removeAll(tenant))
  return { parts: { watchList }, routes: (scope) => watchListRoutes(scope, { ...below, watchList }) }
}
