import type { Role } from '../../shared/access.ts'
import { m } from './paraglide/messages.js'

export const STAFF_PAGES = {
  desk: { path: '/desk', label: m.common_page_desk, role: 'guests:read' },
  admin: { path: '/admin', label: m.common_page_admin, role: 'events:manage' },
  kiosk: { path: '/kiosk', label: m.common_page_kiosk, role: 'door:scan' },
} satisfies Record<string, { path: string; label: () => string; role: Role }>

export function kioskPath(lockId: string): string {
  return `/kiosk?lock=${encodeURIComponent(lockId)}`
}
