import type { Verdict } from '../../shared/door/verdict.ts'
import type { Core } from '../door/core.ts'
import type { ErasureParts } from '../erasure/index.ts'
import type { FeatureWith } from '../feature/feature.ts'
import type { Importer } from '../guest-lists/importer.ts'
import { Poller } from './poller.ts'
import { sourceRoutes } from './routes.ts'
import { Sources } from './sources.ts'
import { Syncs } from './syncs.ts'
import { Turns } from './turns.ts'

export interface SourceParts {
  sources: Sources
  syncs: Syncs
  turns: Turns
}

/** The ticket may have been bought, or paid for, a moment ago. */
const WORTH_A_SYNC: Verdict['reason'][] = ['unknown_code', 'suspended']

/** Keeps events' guests in step with ticket shops, and with lists at a URL. */
export function openSources(needs: Core & ErasureParts & { importer: Importer }): FeatureWith<SourceParts> {
  const sources = new Sources(needs)
  const syncs = new Syncs({ ...needs, sources })
  const turns = new Turns({ ...needs, syncs })
  const all = { ...needs, sources, syncs, turns }
  const poller = new Poller(all)

  function removeAll(tenant: string, eventId: string): void {
    for (const { id } of sources.ofEvent(tenant, eventId)) sources.remove(tenant, id)
  }
  needs.eventDeleting.listen(({ tenant, event }) => removeAll(tenant, event.id))
  needs.eventErasing.listen(({ tenant, eventId }) => removeAll(tenant, eventId))
  needs.doorkeeper.recording.listen(({ tenant, verdict }) => {
    if (WORTH_A_SYNC.includes(verdict.reason)) poller.hurry(tenant, verdict.lockId)
  })

  return {
    parts: { sources, syncs, turns },
    routes: (scope) => sourceRoutes(scope, all),
    ready: () => poller.start(),
    stop() {
      poller.stop()
      turns.stop()
      return syncs.stop()
    },
  }
}
