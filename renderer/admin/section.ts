import type { LucideIcon } from '@lucide/svelte'
import type { Component } from 'svelte'
import type { Role } from '../../shared/access/access.ts'

export interface Section {
  /** The section has `/admin/SLUG` and every path under it. */
  slug: string
  /** Its place in the side navigation, which also decides its group there. `/admin` opens the first. */
  order: number
  label: () => string
  icon: LucideIcon
  role: Role
  /** It concerns the machine, so only the default tenant sees it. */
  machineWide?: boolean
  load: () => Promise<{ default: Component }>
}
