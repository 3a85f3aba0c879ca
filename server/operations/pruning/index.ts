import { setTimeout as sleep } from 'node:timers/promises'
import { MINUTE } from '../../../shared/base/clock.ts'
import { describeFault } from '../../base/log.ts'
import type { Core } from '../../door/core.ts'
import type { Feature } from '../../feature/feature.ts'
import { Invitations } from '../../fleet/invitations.ts'
import { pruneOutsideTokens } from '../../issuer/authorization/outside-grants.ts'
import { isStorageFault } from '../../store/store.ts'

const MAX_SLICES = 50
const PAUSE_MS = 20

/** Takes expired protocol state off the disk, in slices that a scan can pass between. Each outbox prunes its own jobs. */
export function openPruning(parts: Core): Feature {
  const { sessions, exchanges, offers, log } = parts
  const invitations = new Invitations(parts)
  let isStopped = false

  async function prune(): Promise<void> {
    sessions.prune()
    invitations.prune()
    pruneOutsideTokens(parts)
    for (const table of [exchanges, offers])
      for (let slice = 0; slice < MAX_SLICES && !isStopped && table.prune(); slice++) await sleep(PAUSE_MS)
  }

  const timer = setInterval(() => {
    // A full disk is reported at the door, and this is tried again in a minute.
    prune().catch((error: unknown) => isStorageFault(error) || log(`Pruning failed: ${describeFault(error)}`))
  }, MINUTE).unref()

  return {
    stop() {
      isStopped = true
      clearInterval(timer)
    },
  }
}
