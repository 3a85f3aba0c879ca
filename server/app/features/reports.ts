import { announceErasures } from '../../erasure/announce.ts'
import { Eraser } from '../../erasure/eraser.ts'
import { erasureRoutes } from '../../erasure/routes.ts'
import { CHECK_EVERY_MS, ErasureSchedules } from '../../erasure/schedules.ts'
import { Scrubber } from '../../erasure/scrubber.ts'
import { Exports } from '../../reports/exports.ts'
import { Reader } from '../../reports/reader.ts'
import { reportRoutes } from '../../reports/routes.ts'
import type { Feature } from './feature.ts'

export const reports: Feature = (parts) => {
  const reader = new Reader(parts)
  const exports = new Exports()
  const scrubber = new Scrubber(parts)
  const eraser = new Eraser({ ...parts, scrubber })
  const schedules = new ErasureSchedules({ ...parts, reader, eraser })

  parts.doorRemoving.listen(({ tenant, door, withEvent }) => {
    if (withEvent) eraser.begin(tenant, door.eventId)
  })
  parts.tenants.ending.listen((tenant) => {
    for (const event of parts.events.list(tenant)) eraser.begin(tenant, event.id)
  })
  const stopAnnouncing = announceErasures(parts)
  eraser.resume()
  const timer = setInterval(() => {
    eraser.resume()
    void schedules.check()
  }, CHECK_EVERY_MS).unref()

  return {
    routes(scope) {
      reportRoutes(scope, { ...parts, reader, exports })
      erasureRoutes(scope, { ...parts, reader, eraser, scrubber, schedules })
    },
    async stop() {
      clearInterval(timer)
      stopAnnouncing()
      schedules.stop()
      await Promise.all([eraser.stop(), reader.stop(), exports.stop()])
      scrubber.stop()
    },
  }
}
