import { MAIN_TENANT } from '../../../shared/access/access.ts'
import { Resource } from '../../ui/resource.svelte.ts'
import { home, visit } from '../../ui/session.svelte.ts'
import { route } from '../route.svelte.ts'
import { SECTIONS } from '../sections.ts'

export const tenants = new Resource(() => home.call('GET /tenant'))

/** Loads the page anew, so that nothing of one tenant stays on the screen of another. */
export async function actAs(tenant: string): Promise<void> {
  const left = visit.current
  if (tenant !== MAIN_TENANT) visit.keep(await home.call('POST /tenant/:id/visits', { id: tenant }))
  if (left && left.principal.tenant !== tenant) {
    // If the server is away, the token is still forgotten here and runs out by itself.
    await home.call('DELETE /tenant/:id/visits', { id: left.principal.tenant }).catch(() => undefined)
  }
  if (tenant === MAIN_TENANT) visit.forget()
  const section = SECTIONS.find(({ slug }) => slug === route.segments[0])
  location.assign(section && !section.machineWide ? `/admin/${section.slug}` : '/admin')
}
