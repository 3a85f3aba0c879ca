import { monitorEventLoopDelay } from 'node:perf_hooks'
import { DAY, SECOND } from '../../../shared/base/clock.ts'
import { areaKey } from '../../../shared/door/rules.ts'
import type { VenueEvent } from '../../../shared/events/events.ts'
import type { Core } from '../../door/core.ts'
import type { SeasonParts } from '../../seasons/index.ts'
import { version } from '../../base/version.ts'
import { freeBytes } from '../doctor/disk.ts'
import { DECISION_BUCKETS, type Tally } from './tally.ts'
import { metric, MAX_SERIES, type Sample } from './text-format.ts'

const LOOP_SAMPLE_MS = 20

function gauge(name: string, help: string, values: number | Sample[]): string {
  return metric('gauge', `gatehouse_${name}`, help, values)
}

function counted({ verdicts, decisionTimes, decisionMs, alone, issued }: Tally): string[] {
  const byReason = Object.entries(verdicts).flatMap(([decision, counts]) =>
    [...counts].map(([reason, value]) => ({ labels: { decision, reason }, value })),
  )
  let count = 0
  const buckets = DECISION_BUCKETS.map((bound, index): Sample => {
    const le = bound === Infinity ? '+Inf' : String(bound / SECOND)
    count += decisionTimes[index] ?? 0
    return { suffix: '_bucket', labels: { le }, value: count }
  })
  return [
    metric('counter', 'gatehouse_verdicts_total', 'Verdicts given at this computer.', byReason),
    metric('counter', 'gatehouse_alone_verdicts_total', 'Verdicts given without the other computers.', alone),
    metric('histogram', 'gatehouse_decision_seconds', 'From checked evidence to a verdict on disk.', [
      ...buckets,
      { suffix: '_sum', value: decisionMs / SECOND },
      { suffix: '_count', value: count },
    ]),
    metric('counter', 'gatehouse_credentials_issued_total', 'Credentials signed for wallets.', issued),
  ]
}

/** Other nights would crowd tonight's series out of the limit. */
function isAround({ archived, startsAt, endsAt }: VenueEvent, now: number): boolean {
  if (archived) return false
  return !startsAt || (Date.parse(startsAt) < now + DAY && Date.parse(endsAt ?? startsAt) > now - 2 * DAY)
}

function insideCounts({ tenants, programme, doorkeeper, clock }: Core & SeasonParts): Sample[] {
  const areas = new Map<string, Sample>()
  for (const { id: tenant } of tenants.list()) {
    const around = programme.all(tenant).filter(({ event }) => isAround(event, clock()))
    for (const { door, event } of around.flatMap(({ event, doors }) =>
      doors.toReversed().map((door) => ({ door, event })),
    )) {
      const labels = { tenant, event: door.eventId, area: door.rules.area }
      const key = JSON.stringify({ ...labels, area: areaKey(labels.area) })
      if (!areas.has(key)) areas.set(key, { labels, value: doorkeeper.headCount({ door, event }).inside })
      if (areas.size === MAX_SERIES) return [...areas.values()]
    }
  }
  return [...areas.values()]
}

function ofLists({ keptLists, clock }: Core): string[] {
  const lists = keptLists.ofEveryTenant()
  const ages = lists.flatMap(({ tenant, id, confirmedAt }) =>
    confirmedAt === null ? [] : { labels: { tenant, list: id }, value: (clock() - confirmedAt) / SECOND },
  )
  const oldestFirst = ages.sort((a, b) => b.value - a.value)
  return [
    gauge('status_list_age_seconds', "Since another issuer's list was last confirmed.", oldestFirst),
    gauge('status_lists_missing', 'Lists that have never been fetched.', lists.length - ages.length),
  ]
}

function ofKiosks({ fleet, clock }: Core): string[] {
  const heard = Object.entries(fleet.contacts.all()).filter(([kiosk]) => fleet.members.isActive(kiosk))
  const backlogs = heard.map(([kiosk, { backlog }]) => ({ labels: { kiosk }, value: backlog }))
  const ages = heard.map(([kiosk, { at }]) => ({
    labels: { kiosk },
    value: (clock() - Date.parse(at)) / SECOND,
  }))
  return [
    gauge(
      'alone',
      '1 while this computer cannot reach the others, or lags behind them.',
      Number(['alone', 'behind'].includes(fleet.syncStatus)),
    ),
    gauge('kiosk_backlog', 'Changes that another computer lacked when last heard.', backlogs),
    gauge('kiosk_contact_age_seconds', 'Since another computer was last heard.', ages),
  ]
}

function outboxDepths({ store }: Core): Sample[] {
  return store
    .all<{ kind: string; value: number }>(
      "SELECT kind, count(*) AS value FROM outbox WHERE state = 'waiting' GROUP BY kind",
    )
    .map(({ kind, value }) => ({ labels: { kind }, value }))
}

/** It is made at the first scrape, since watching the event loop keeps an idle computer awake. */
export class Scraper {
  readonly #parts: Core & SeasonParts
  readonly #tally: Tally
  readonly #loop = monitorEventLoopDelay({ resolution: LOOP_SAMPLE_MS })

  constructor(parts: Core & SeasonParts, tally: Tally) {
    this.#parts = parts
    this.#tally = tally
    this.#loop.enable()
  }

  async scrape(): Promise<string> {
    const parts = this.#parts
    const free = await freeBytes(parts.data)
    return [
      gauge('build_info', 'The running version.', [{ labels: { version: version() }, value: 1 }]),
      ...counted(this.#tally),
      gauge('inside', 'Guests inside an area.', insideCounts(parts)),
      ...ofLists(parts),
      ...ofKiosks(parts),
      gauge('outbox_waiting', 'Mails and webhook calls that wait to be sent.', outboxDepths(parts)),
      gauge('storage_writable', '0 while the door is out of service.', Number(parts.store.isWritable())),
      gauge('disk_free_bytes', "Free space on the data folder's disk.", free),
      ...this.#ofProcess(),
    ].join('')
  }

  stop(): void {
    this.#loop.disable()
  }

  #ofProcess(): string[] {
    const late = (nanoseconds: number): number => Math.max(0, nanoseconds / 1e6 - LOOP_SAMPLE_MS) / SECOND
    const [usual, worst] = [late(this.#loop.percentile(99)), late(this.#loop.max)]
    this.#loop.reset()
    const { rss, heapUsed } = process.memoryUsage()
    return [
      gauge('event_loop_delay_p99_seconds', 'The 99th percentile since the last scrape.', usual),
      gauge('event_loop_delay_max_seconds', 'The longest since the last scrape.', worst),
      gauge('heap_used_bytes', "The main thread's JavaScript heap.", heapUsed),
      metric('gauge', 'process_resident_memory_bytes', 'Resident memory.', rss),
      metric('gauge', 'process_start_time_seconds', 'Since 1970.', performance.timeOrigin / SECOND),
    ]
  }
}
