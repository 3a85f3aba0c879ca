import type { FleetView, KioskView } from '../../../shared/fleet/fleet.ts'
import type { Finding } from '../../../shared/operations/doctor.ts'
import { version } from '../../base/version.ts'

/** During a rush a few changes are always on their way, which is no cause for a warning. */
const USUAL_BACKLOG = 100

export function othersIn({ kiosks }: FleetView): KioskView[] {
  return kiosks.filter(({ isSelf, removed }) => !isSelf && !removed)
}

function checkKiosk({ name, isConnected, contact }: KioskView): Finding[] {
  if (!isConnected || !contact) return [{ code: 'kiosk_silent', name }]
  const found: Finding[] = []
  const count = contact.backlog + contact.awaited
  if (count > USUAL_BACKLOG) found.push({ code: 'kiosk_behind', name, count })
  if (contact.version !== version()) found.push({ code: 'kiosk_version', name, detail: contact.version })
  return found.length > 0 ? found : [{ code: 'kiosk_ok', name }]
}

export function checkKiosks(view: FleetView): Finding[] {
  if (view.standing === 'removed') return [{ code: 'kiosk_removed' }]
  const found = othersIn(view).flatMap(checkKiosk)
  if (view.standing === 'alone') found.unshift({ code: 'kiosk_alone' })
  return found.length > 0 ? found : [{ code: 'kiosks_none' }]
}
