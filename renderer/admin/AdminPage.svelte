<script lang="ts">
  import { MAIN_TENANT } from '../../shared/access/access.ts'
  import { branding } from '../ui/branding.svelte.ts'
  import Notice from '../ui/Notice.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import { home, staff } from '../ui/session.svelte.ts'
  import StaffPage from '../ui/StaffPage.svelte'
  import { TAB_ADDRESSES } from './addresses.ts'
  import RestoredNotice from './backups/RestoredNotice.svelte'
  import CornerCount from './parts/CornerCount.svelte'
  import PageHeading from './parts/PageHeading.svelte'
  import { route } from './route.svelte.ts'
  import { SECTIONS } from './sections.ts'
  import SideNavigation from './SideNavigation.svelte'
  import TenantSwitcher from './tenants/TenantSwitcher.svelte'
  import ToEventTab from './ToEventTab.svelte'

  const ownsMachine = $derived(staff.current?.principal.tenant === MAIN_TENANT)
  const sections = $derived(
    SECTIONS.filter(({ role, machineWide }) => staff.can(role) && (ownsMachine || !machineWide)),
  )
  const wanted = $derived(route.segments[0])
  const current = $derived(wanted ? sections.find(({ slug }) => slug === wanted) : sections[0])
  const tab = $derived(current ? undefined : TAB_ADDRESSES.get(wanted ?? ''))
  const isSubpage = $derived(!!current?.headsSubpages && route.segments.length > 1)

  // Someone of another tenant has signed in on a page that loaded with the default one's look.
  $effect(() => {
    if (staff.current && !ownsMachine) void branding.refresh()
  })
</script>

<StaffPage page="admin">
  <div>
    <SideNavigation {sections} {current} />
    <main>
      {#if home.can('tenants:manage')}<TenantSwitcher />{/if}
      {#if tab}
        <ToEventTab {tab} />
      {:else if !isSubpage}
        <PageHeading title={current?.label() ?? m.admin_not_found()} manual={current?.manual} />
      {/if}
      {#if ownsMachine && staff.can('venue:manage')}<RestoredNotice />{/if}
      {#if current}
        {#await current.load() then { default: Content }}
          <Content />
        {:catch}
          <Notice tone="error">{m.admin_load_failed()}</Notice>
        {/await}
      {/if}
      {#if staff.can('guests:read')}<CornerCount />{/if}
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
  main:has(:global([data-wide])) {
    grid-template-columns: minmax(0, 1fr);
  }
  @media (width >= 46rem) {
    div {
      grid-template-columns: minmax(13.5rem, max-content) minmax(0, 1fr);
      min-height: calc(100dvh - 3.75rem);
    }
  }
</style>
