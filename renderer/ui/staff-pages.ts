import type { Role } from '../../shared/access/access.ts'
import type { Direction } from '../../shared/door/verdict.ts'
import { m } from './paraglide/messages.js'
import { kioskTenant } from './kiosk-tenant.ts'

export const STAFF_PAGES = {
  desk: { path: '/desk', label: m.common_page_desk, role: 'guests:read' },
  admin: { path: '/admin', label: m.common_page_admin, role: 'events:manage' },
  kiosk: { path: '/kiosk', label: m.common_page_kiosk, role: 'door:scan' },
} satisfies Record<string, { path: string; label: () => string; role: Role }>

export function kioskPath(lockId: string, direction?: Direction): string {
  const tenant = kioskTenant()
  return `/kiosk?${new URLSearchParams({ lock: lockId, ...(direction && { direction }), ...(tenant && { tenant }) })}`
}
