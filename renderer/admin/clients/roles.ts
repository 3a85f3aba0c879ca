import type { Role } from '../../../shared/access/access.ts'
import { m } from '../../ui/paraglide/messages.js'

export const ROLE_GROUPS: { title: () => string; roles: Partial<Record<Role, () => string>> }[] = [
  {
    title: m.admin_group_service,
    roles: {
      'issuance:offer': m.tenants_role_issuance_offer,
      'issuance:manage': m.tenants_role_issuance_manage,
      'presentation:offer': m.tenants_role_presentation_offer,
      'presentation:manage': m.tenants_role_presentation_manage,
    },
  },
  {
    title: m.admin_group_door,
    roles: {
      'passes:manage': m.tenants_role_passes_manage,
      'guests:read': m.tenants_role_guests_read,
      'guests:manage': m.tenants_role_guests_manage,
      'door:read': m.tenants_role_door_read,
      'door:scan': m.tenants_role_door_scan,
      'door:correct': m.tenants_role_door_correct,
      'events:manage': m.tenants_role_events_manage,
      'trust:manage': m.tenants_role_trust_manage,
    },
  },
  {
    title: m.admin_group_organisation,
    roles: {
      'venue:manage': m.tenants_role_venue_manage,
      'staff:manage': m.tenants_role_staff_manage,
      'clients:manage': m.tenants_role_clients_manage,
      'tenants:manage': m.tenants_role_tenants_manage,
      'metrics:read': m.tenants_role_metrics_read,
    },
  },
]
