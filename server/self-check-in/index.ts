import type { Core } from '../door/core.ts'
import type { Feature } from '../feature/feature.ts'
import { Records } from '../store/records.ts'
import { selfCheckInRoutes, type SettingRecords } from './routes.ts'

/** Lets guests check themselves in at the kiosk screen, by their name and a second fact. */
export function openSelfCheckIn(needs: Core): Feature {
  const records: SettingRecords = new Records(needs, 'self-check-in')

  records.changed.listen(() => needs.displayChanged.emit())
  needs.eventCopying.listen(({ tenant, from, to }) => {
    const record = records.find(tenant, from.id)
    if (record) records.save(tenant, { ...record, id: to.id })
  })
  needs.eventDeleting.listen(({ tenant, event }) => {
    if (records.find(tenant, event.id)) records.remove(tenant, event.id)
  })

  return { routes: (scope) => selfCheckInRoutes(scope, needs, records) }
}
