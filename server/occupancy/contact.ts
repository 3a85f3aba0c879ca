import type { Fleet } from '../fleet/fleet.ts'

const IS_IN_CONTACT = 'is-in-contact-with-all'

function reachesAll(fleet: Fleet): boolean {
  return fleet.members.others().every(({ id }) => fleet.reaches(id) && !fleet.awaits(id))
}

export function answerAboutContact(fleet: Fleet): void {
  fleet.answers.set(IS_IN_CONTACT, () => reachesAll(fleet))
}

/** Whether this computer knows what every other has done, but for the last moments. It may hear them through the host. */
export async function hasHeardAll(fleet: Fleet): Promise<boolean> {
  if (fleet.syncStatus !== 'together') return fleet.syncStatus === 'single'
  if (reachesAll(fleet)) return true
  const host = fleet.directory.holderOf('host')
  if (!host || !fleet.reaches(host) || fleet.awaits(host)) return false
  const answer = await fleet.ask(host, IS_IN_CONTACT, {}, fleet.timeouts.reservation).catch(() => false)
  return answer === true
}
