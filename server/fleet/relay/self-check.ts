import { SECOND } from '../../../shared/base/clock.ts'
import { type RelayCheck, relayedBase } from '../../../shared/fleet/relay.ts'
import { isObject } from '../../base/json.ts'
import type { Fleet } from '../fleet.ts'

const TIMEOUT = 4 * SECOND

async function probe(url: string): Promise<Record<string, unknown>> {
  const body: unknown = await fetch(url, { signal: AbortSignal.timeout(TIMEOUT), redirect: 'error' })
    .then((response) => response.json())
    .catch(() => undefined)
  return isObject(body) ? body : {}
}

/** Sends requests through the relay, as a phone would. */
export async function checkRelay(
  relay: { id: string; url: string },
  { fleet, network }: { fleet: Fleet; network: { instance: string } },
): Promise<RelayCheck> {
  const isSelf = relay.id === fleet.identity.id
  const [health, signIn] = await Promise.all([
    probe(`${isSelf ? relay.url : relayedBase(relay.url, fleet.identity.id)}/health`),
    probe(`${relay.url}/auth/state`),
  ])
  return {
    linked: isSelf ? fleet.members.others().some(({ id }) => fleet.reaches(id)) : fleet.reaches(relay.id),
    comesBack: health.instance === network.instance,
    https: relay.url.startsWith('https:'),
    staffClosed: signIn.error === 'not_found',
  }
}
