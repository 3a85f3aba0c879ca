import type { Core } from '../../door/core.ts'
import type { Feature } from '../../feature/feature.ts'
import { nameOf } from '../adapters.ts'
import type { SourceParts } from '../index.ts'
import { Courier, sendingTo } from './courier.ts'
import { takeShopEntries } from './shop-entries.ts'

/** Counts the entries that a shop's own app made, and sends the shop those of the venue's doors. */
export function openCheckIns(needs: Core & SourceParts): Feature {
  const courier = new Courier(needs)
  needs.syncs.afterRead.push(async ({ tenant, source, entries }) => {
    if (source.kind === 'url' || !source.checkIns) return
    await takeShopEntries(needs, { tenant, source, name: nameOf(source), entries }, !!sendingTo(source))
    courier.catchUp(tenant, source)
  })
  return { stop: () => courier.outbox.stop() }
}
