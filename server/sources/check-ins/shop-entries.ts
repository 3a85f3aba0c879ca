import { hash } from 'node:crypto'
import { setImmediate as nextTurn } from 'node:timers/promises'
import { SECOND } from '../../../shared/base/clock.ts'
import { type PassAtEvent, WHOLE_EVENT } from '../../../shared/door/passages.ts'
import type { VenueEvent } from '../../../shared/events/events.ts'
import { eventDay } from '../../../shared/events/wall-clock.ts'
import { ID_BYTES, idFromBytes } from '../../base/random.ts'
import type { Core } from '../../door/core.ts'
import { todayOf } from '../../door/today.ts'
import { passOfKey } from '../../guest-lists/listings.ts'
import type { ShopEntry } from '../adapter.ts'
import type { Source } from '../sources.ts'

/** Doors are answered between two slices. */
const SLICE = 100

/** A check-in that was sent from here comes back with its verdict's time. Undone verdicts count too. */
const KNOWN = `SELECT 1 FROM verdicts WHERE pass_id = +@passId AND decision = 'admit' AND (id = @id OR (
  @mayBeOwn AND NOT look AND direction = @direction AND abs(at - @at) < ${SECOND} AND details ->> 'shop' IS NULL))`

export interface ShopNews {
  tenant: string
  source: Source
  name: string
  entries: ShopEntry[]
}

/** Logs what a shop's own app let in or out. The source stands in the log where a door would. */
export async function takeShopEntries(core: Core, news: ShopNews, mayBeOwn: boolean): Promise<void> {
  const { store, events } = core
  const entries = news.entries.toSorted((a, b) => a.at - b.at)
  for (let from = 0; from < entries.length; from += SLICE) {
    const event = events.findShared(news.tenant, news.source.eventId)
    if (!event) return
    store.transaction(() => {
      for (const entry of entries.slice(from, from + SLICE)) take(core, news, event, entry, mayBeOwn)
    })
    await nextTurn()
  }
}

function take(core: Core, news: ShopNews, event: VenueEvent, entry: ShopEntry, mayBeOwn: boolean): void {
  const { store, clock, verdictLog } = core
  const { tenant, source, name } = news
  const { key, direction = 'in' } = entry
  const passId = passOfKey(store, event.id, source.id, key)
  if (!passId) return
  // Every computer gives it the same id, also after the shop has been connected afresh.
  const digest = hash('sha256', [source.kind, passId, direction, entry.id ?? entry.at].join(), 'buffer')
  const id = idFromBytes(digest.subarray(0, ID_BYTES))
  if (store.get(KNOWN, { passId, id, direction, at: entry.at, mayBeOwn: Number(mayBeOwn) })) return
  const at = Math.min(entry.at, clock())
  verdictLog.record(tenant, {
    ...{ id, at, passId, direction, decision: 'admit', reason: 'ok', shop: name },
    ...{ lockId: source.id, eventId: event.id, area: WHOLE_EVENT, day: eventDay(at, event) },
    basis: { knew: verdictLog.knowledgeOf(tenant, passId) },
    ...(direction === 'out' && idleExit(core, event, { eventId: event.id, passId }, at)),
  })
}

/** An exit that is heard of late must not end a later entry. */
function idleExit(
  { clock, clocks, verdictLog }: Core,
  event: VenueEvent,
  pass: PassAtEvent,
  at: number,
): { notInside: true; spares?: string } | undefined {
  const visits = verdictLog.visits.of(pass, todayOf(event, clock(), clocks.spans))
  const visit = visits.find(({ area }) => area === WHOLE_EVENT)
  if (visit && !visit.hasLeft && visit.at < at + SECOND) return undefined
  const stamps = visits.map(({ stamp }) => stamp)
  return { notInside: true, spares: stamps.sort().at(-1) }
}
