import { Signal } from '../base/signal.ts'
import type { Core } from '../door/core.ts'
import type { FeatureWith } from '../feature/feature.ts'
import { ErasedTraces } from '../guest-lists/erased-guests.ts'
import type { ReportParts } from '../reports/index.ts'
import { announceErasures } from './announce.ts'
import { Eraser, type EventSubjects } from './eraser.ts'
import { erasureRoutes } from './routes.ts'
import { CHECK_EVERY_MS, ErasureSchedules } from './schedules.ts'
import { Scrubber } from './scrubber.ts'

export interface ErasureParts {
  /** A feature that keeps guests' data beside the passes adds a function that lists it. */
  erasedWithEvent: Set<EventSubjects>
  /** Emits inside the transaction that begins to erase an event's guests. */
  eventErasing: Signal<{ tenant: string; eventId: string }>
}

export function openErasure(parts: Core & ReportParts): FeatureWith<ErasureParts> {
  const erasedWithEvent = new Set<EventSubjects>()
  const eventErasing: ErasureParts['eventErasing'] = new Signal()
  const scrubber = new Scrubber(parts)
  const traces = new ErasedTraces(parts)
  const eraser = new Eraser({ ...parts, traces, scrubber, erasedWithEvent, eventErasing })
  const schedules = new ErasureSchedules({ ...parts, eraser })

  erasedWithEvent.add((tenant, eventId, limit) => parts.answerLog.strangers(tenant, eventId, limit))
  erasedWithEvent.add((_tenant, eventId, limit) =>
    parts.verdictLog.visits.headCounts.byHand.reasonSubjects(eventId, limit),
  )
  parts.doorRemoving.listen(({ tenant, door, withEvent }) => {
    if (withEvent) eraser.begin(tenant, door.eventId)
  })
  parts.eventCopying.listen((copy) => schedules.copy(copy))
  parts.eventDeleting.listen(({ tenant, event }) => schedules.remove(tenant, event.id))
  parts.tenants.ending.listen((tenant) => {
    for (const event of parts.events.listWithGuestBooks(tenant)) eraser.begin(tenant, event.id)
  })
  const stopAnnouncing = announceErasures(parts)
  let timer: NodeJS.Timeout | undefined

  return {
    parts: { erasedWithEvent, eventErasing },
    routes: (scope) => erasureRoutes(scope, { ...parts, traces, eraser, scrubber, schedules }),
    ready() {
      eraser.resume()
      timer = setInterval(() => {
        eraser.resume()
        void schedules.check()
      }, CHECK_EVERY_MS).unref()
    },
    async stop() {
      clearInterval(timer)
      stopAnnouncing()
      schedules.stop()
      await eraser.stop()
      await scrubber.stop()
    },
  }
}
