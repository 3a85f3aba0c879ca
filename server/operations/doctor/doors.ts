import { MAIN_TENANT } from '../../../shared/access/access.ts'
import { MINUTE } from '../../../shared/base/clock.ts'
import type { ScannerList } from '../../../shared/codes/devices.ts'
import type { GateState } from '../../../shared/gates/gates.ts'
import type { Finding } from '../../../shared/operations/doctor.ts'
import type { Core } from '../../door/core.ts'
import { countAnomalies } from '../../door/anomalies/counts.ts'
import { listsStaleAt } from '../../door/list-watch.ts'
import type { SeasonParts } from '../../seasons/index.ts'
import { nearbyDoors } from '../../seasons/nearby.ts'
import { staleAt } from '../../status/kept/credential-status.ts'

const SCANNER_CODES = {
  ready: 'scanner_ok',
  opening: 'scanner_unplugged',
  unplugged: 'scanner_unplugged',
  failed: 'scanner_failed',
} as const

export function checkGates(gates: GateState[]): Finding[] {
  return gates.map(({ name, problem, missed }) => ({
    code: problem ? 'gate_failed' : missed ? 'gate_missed' : 'gate_ok',
    name,
  }))
}

export function checkScanners({ items, unavailable, testing }: ScannerList): Finding[] {
  const found = items.flatMap(({ name, state }): Finding[] =>
    state === 'off' ? [] : [{ code: SCANNER_CODES[state], name }],
  )
  if (Object.keys(unavailable).length > 0) found.push({ code: 'scanners_unavailable' })
  if (testing) found.push({ code: 'scanners_testing' })
  return found.length > 0 ? found : [{ code: 'scanners_none' }]
}

/** Gives one finding for each door that relies on other issuers' lists. */
export function checkLists(parts: Core & SeasonParts): Finding[] {
  const { programme, keptLists, clock } = parts
  const kept = keptLists.all(MAIN_TENANT)
  const { items } = nearbyDoors(programme.all(MAIN_TENANT), { credentials: 'true' }, clock())
  return items
    .flatMap(({ doors }) => doors.toReversed())
    .flatMap((door): Finding[] => {
      const { name, credentialQuery, acceptedIssuers, maxListAgeMinutes } = door
      const lists = kept.filter(
        ({ issuerId }) => acceptedIssuers.length === 0 || acceptedIssuers.includes(issuerId),
      )
      if (!credentialQuery || lists.length === 0) return []
      const ms = Math.min(...lists.map((list) => staleAt(list, maxListAgeMinutes * MINUTE))) - clock()
      if (ms <= 0) return [{ code: 'lists_stale', name }]
      return [{ code: listsStaleAt(parts, MAIN_TENANT, [door]) ? 'lists_ageing' : 'lists_ok', name, ms }]
    })
}

/** Gives one finding for each event, since disputed entries are listed by event. */
export function checkEntries({ store, events }: Core): Finding[] {
  const found = events.listWithGuestBooks(MAIN_TENANT).flatMap(({ id: eventId, name }): Finding[] => {
    const { unseen } = countAnomalies(store, { tenant: MAIN_TENANT, eventId })
    return unseen > 0 ? [{ code: 'entries_unseen', name, eventId, count: unseen }] : []
  })
  return found.length > 0 ? found : [{ code: 'entries_ok' }]
}
