import type { Standing } from '../../../shared/fleet.ts'
import type { Lock } from '../../../shared/locks.ts'
import { m } from '../paraglide/messages.js'

/** What staff at a door should know while it cannot ask the other kiosks. */
export function standingNote(standing: Standing | undefined, { whenAlone }: Lock): string | undefined {
  if (standing === 'removed') return m.fleet_door_removed()
  return standing === 'alone' ? m[`fleet_door_alone_${whenAlone}`]() : undefined
}
