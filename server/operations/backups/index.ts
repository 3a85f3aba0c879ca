import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { MINUTE, SECOND } from '../../../shared/base/clock.ts'
import { ApiError } from '../../base/errors.ts'
import { describeFault } from '../../base/log.ts'
import type { Core } from '../../door/core.ts'
import type { FeatureWith } from '../../feature/feature.ts'
import { DAMAGE_MARK, DamagedDatabase } from '../../store/damage.ts'
import { describeLoss } from '../../store/snapshots/lost-period.ts'
import { Shelf } from '../../store/snapshots/shelf.ts'
import { Backups } from './backups.ts'
import { backupRoutes } from './routes.ts'

const CHECK_AFTER = 5 * SECOND

export interface BackupParts {
  backupProblem: () => string | null
}

export function openBackups(parts: Core): FeatureWith<BackupParts> {
  const { data, store, clock, log, tenants, events, keyring } = parts

  // Keys are made on first use. A backup without them could not check the passes that are issued after it.
  async function makeKeys(): Promise<void> {
    for (const { id } of tenants.list().filter(({ id }) => events.listWithGuestBooks(id).length > 0)) {
      keyring.defaultFor(id, 'codes')
      await keyring.authority(id, clock())
    }
  }
  const kept = new Backups({ ...parts, prepare: makeKeys })

  store.damageFound.listen(() => {
    log(`Out of service. ${new DamagedDatabase(data, Shelf.of(data).list()[0]?.at).message}`)
    try {
      writeFileSync(join(data, DAMAGE_MARK), '')
    } catch {
      // The next start finds the damage again, a little later.
    }
  })

  let chores: Promise<unknown> = Promise.resolve()
  function run(chore: () => Promise<void>): void {
    const done = chore().catch((error: unknown) => {
      if (!(error instanceof ApiError)) log(`Looking after the backups failed: ${describeFault(error)}`)
    })
    chores = Promise.all([chores, done]).then(() => undefined)
  }
  let timers: NodeJS.Timeout[] = []

  return {
    parts: { backupProblem: () => kept.overview().problem },
    routes: (scope) => backupRoutes(scope, kept),
    ready() {
      timers = [
        setTimeout(() => run(() => kept.checkDatabase()), CHECK_AFTER).unref(),
        setInterval(() => {
          // Also for `gatehouse backup`, which only reads.
          if (store.isWritable()) run(makeKeys)
          run(() => kept.tend())
        }, MINUTE).unref(),
      ]
      run(() => kept.sealOlder())
      const lost = kept.lostPeriod.get()
      if (lost) log(describeLoss(lost))
    },
    async stop() {
      timers.forEach(clearTimeout)
      await Promise.all([chores, kept.stop()])
    },
  }
}
