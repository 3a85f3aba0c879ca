import type { Reachability, Venue } from '../../shared/venue/venue.ts'
import { m } from './paraglide/messages.js'
import type { StoredSession } from './session.svelte.ts'

/** Why phones cannot reach the address in QR codes, and the fix. Undefined if they can. */
export function reachabilityAdvice({ problem, publicUrl }: Reachability, venue: Venue): string | undefined {
  if (!problem) return undefined
  const byCommand = venue.phoneAccessFixed || venue.phoneAccess
  if (problem === 'this_machine_only' && byCommand) return m.common_reach_fixed({ address: publicUrl })
  return m[`common_reach_${problem}`]({ address: publicUrl })
}

export async function readReachabilityAdvice(session: StoredSession): Promise<string | undefined> {
  const [reachability, venue] = await Promise.all([
    session.call('GET /v1/venue/reachability'),
    session.call('GET /v1/venue'),
  ])
  return reachabilityAdvice(reachability, venue)
}
