import { DAY } from '../../../shared/base/clock.ts'
import type { Finding } from '../../../shared/operations/doctor.ts'
import type { CheckReport } from '../../../shared/operations/https.ts'
import type { Core } from '../../door/core.ts'
import { checkRelay } from '../../fleet/relay/self-check.ts'
import { checkHttps } from '../https/checks.ts'

/** Sums up the checks that the page Phones and HTTPS shows line by line. */
export function gistOf({ url, lines }: CheckReport): Finding[] {
  const failed = (...checks: string[]): boolean =>
    lines.some(({ check, result }) => result === 'failed' && checks.includes(check))
  const isDead = failed('resolves', 'rebind', 'points_here', 'answers')
  const address: Finding = { code: isDead ? 'address_dead' : 'address_ok', detail: url }
  const days = lines.find(({ check, result }) => check === 'days' && result !== 'skipped')
  if (!days) return [address]
  if (failed('days')) return [address, { code: 'certificate_dates' }]
  if (failed('trusted', 'name')) return [address, { code: 'certificate_untrusted' }]
  const code = days.result === 'ok' ? 'certificate_ok' : 'certificate_expiring'
  return [address, { code, ms: Number(days.detail) * DAY }]
}

export async function checkAddress({ network, clock }: Core): Promise<Finding[]> {
  const { instance, phoneAccess, publicUrlSource } = network
  const url = network.publicUrl()
  if (url.startsWith('https:')) {
    const direct = publicUrlSource === 'certificate'
    return gistOf(await checkHttps({ url, instance, phoneAccess, direct, now: clock() }))
  }
  const { problem } = await network.reachability()
  if (problem === 'this_machine_only') return [{ code: 'address_local' }]
  if (problem === 'no_network') return [{ code: 'address_offline' }]
  return [{ code: problem ? 'address_dead' : 'address_ok', detail: url }, { code: 'certificate_none' }]
}

export async function checkOwnRelay(parts: Core): Promise<Finding[]> {
  const { relay } = parts.publicAddresses
  if (!relay) return []
  const { linked, comesBack, staffClosed } = await checkRelay(relay, parts)
  const code = !linked || !comesBack ? 'relay_down' : staffClosed ? 'relay_ok' : 'relay_open'
  return [{ code, detail: relay.url }]
}
