<script lang="ts">
  import { MAIN_TENANT } from '../../shared/access/access.ts'
  import { branding } from '../ui/branding.svelte.ts'
  import Notice from '../ui/Notice.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import { home, staff } from '../ui/session.svelte.ts'
  import StaffPage from '../ui/StaffPage.svelte'
  import RestoredNotice from './backups/RestoredNotice.svelte'
  import { route } from './route.svelte.ts'
  import { SECTIONS } from './sections.ts'
  import SideNavigation from './SideNavigation.svelte'
  import TenantSwitcher from './tenants/TenantSwitcher.svelte'

  const ownsMachine = $derived(staff.current?.principal.tenant === MAIN_TENANT)
  const sections = $derived(
    SECTIONS.filter(({ role, machineWide }) => staff.can(role) && (ownsMachine || !machineWide)),
  )
  const wanted = $derived(route.segments[0])
  const current = $derived(wanted ? sections.find(({ slug }) => slug === wanted) : sections[0])

  // Someone of another tenant has signed in on a page that loaded with the default one's look.
  $effect(() => {
    if (staff.current && !ownsMachine) void branding.refresh()
  })
</script>

<StaffPage page="admin">
  <div>
    <SideNavigation {sections} {current} />
    <main>
      <header>
        <h1>{current?.label() ?? m.admin_not_found()}</h1>
        {#if home.can('tenants:manage')}<TenantSwitcher />{/if}
      </header>
      {#if ownsMachine && staff.can('venue:manage')}<RestoredNotice />{/if}
      {#if current}
        {#await current.load() then { default: Content }}
          <Content />
        {:catch}
          <Notice tone="error">{m.admin_load_failed()}</Notice>
        {/await}
      {/if}
    </main>
  </div>
</StaffPage>

<style>
  div {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
  }
  main {
    display: grid;
    grid-template-columns: minmax(0, 52rem);
    gap: 1.25rem;
    align-content: start;
    padding: clamp(0.75rem, 3vw, 2rem);
  }
  header {
    display: flex;
    flex-wrap: wrap;
    gap: 0.5rem 1rem;
    justify-content: space-between;
    align-items: center;
  }
  h1 {
    font-size: 1.6rem;
  }
  @media (width >= 46rem) {
    div {
      grid-template-columns: minmax(15rem, max-content) minmax(0, 1fr);
      min-height: calc(100dvh - 3.75rem);
    }
  }
</style>
