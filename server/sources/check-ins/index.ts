import { serve } from '../../base/serve.ts'
import type { Core } from '../../door/core.ts'
import type { Feature } from '../../feature/feature.ts'
import type { SourceParts } from '../index.ts'
import { Courier, sendingTo } from './courier.ts'
import { takeShopEntries } from './shop-entries.ts'

/** Counts the entries that a shop's own app made, and sends the shop those of the venue's doors. */
export function openCheckIns(needs: Core & SourceParts): Feature {
  const courier = new Courier(needs)
  needs.syncs.afterRead.push(async ({ tenant, source, name, entries }) => {
    if (source.kind === 'url' || !source.checkIns) return
    await takeShopEntries(needs, { tenant, source, name, entries }, !!sendingTo(source))
    courier.catchUp(tenant, source)
  })
  return {
    routes(scope) {
      serve(scope, 'GET /v1/sources/:id/check-ins', ({ principal: { tenant }, params }) =>
        courier.statusOf(tenant, needs.sources.get(tenant, params.id)),
      )
    },
    stop: () => courier.outbox.stop(),
  }
}
