import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { MINUTE, SECOND } from '../../../shared/base/clock.ts'
import { ApiError } from '../../base/errors.ts'
import { describeFault } from '../../base/log.ts'
import { Backups } from '../../operations/backups/backups.ts'
import { describeLoss } from '../../store/snapshots/lost-period.ts'
import { backupRoutes } from '../../operations/backups/routes.ts'
import { DAMAGE_MARK, DamagedDatabase } from '../../store/damage.ts'
import { formerIds } from '../../store/former-ids.ts'
import type { Records } from '../../store/records.ts'
import { Shelf } from '../../store/snapshots/shelf.ts'
import type { Feature } from './feature.ts'

const CHECK_AFTER = 5 * SECOND

export const backups: Feature = (parts) => {
  const { data, store, clock, log, tenants, events, keyring } = parts

  // Keys are made on first use. A backup without them could not check the passes that are issued after it.
  async function makeKeys(): Promise<void> {
    for (const { id } of tenants.list().filter(({ id }) => events.list(id).length > 0)) {
      keyring.defaultFor(id, 'codes')
      await keyring.authority(id, clock())
    }
  }
  const kept = new Backups({ ...parts, prepare: makeKeys })
  parts.vitals.backupProblem = () => kept.overview().problem

  // The signing keys are in use here, so removing the former id from a venue must not cast doubt on them.
  function takeOver<Key extends { id: string; kiosk: string }>(keys: Records<Key>): void {
    const former = formerIds(store)
      .get()
      ?.map(({ id }) => id)
    if (!former) return
    for (const { id: tenant } of tenants.list())
      for (const key of keys
        .list(tenant)
        .filter(({ kiosk }) => former.includes(kiosk) && !keyring.isRemoved(kiosk)))
        keys.save(tenant, { ...key, kiosk: parts.journal.origin })
  }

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
  const timers = [
    setTimeout(() => run(() => kept.checkDatabase()), CHECK_AFTER).unref(),
    setInterval(() => {
      // Also for `gatehouse backup`, which only reads.
      if (store.isWritable()) run(makeKeys)
      run(() => kept.tend())
    }, MINUTE).unref(),
  ]

  return {
    routes: (scope) => backupRoutes(scope, kept),
    ready() {
      store.whenWritable(() => {
        takeOver(keyring.codeKeys)
        takeOver(keyring.authorities)
        takeOver(keyring.importedLeaves)
        takeOver(keyring.dids.records)
      })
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
